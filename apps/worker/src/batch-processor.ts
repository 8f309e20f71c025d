import type { BatchJob, BatchRunner } from '#courses';
import type { JobThreads } from '#platform';
import { DurableProcessor } from './durable-processor.js';

/** The base of the processors whose jobs are batches. A runner passes over those of another. */
export abstract class BatchProcessor extends DurableProcessor<BatchJob> {
  protected constructor(
    private readonly runners: readonly BatchRunner[],
    private readonly threads: JobThreads,
  ) {
    super();
  }

  override onApplicationBootstrap(): Promise<void> {
    // With one job more than there are threads, they go on computing while a batch is stored.
    this.worker.concurrency = this.threads.count + 1;
    return super.onApplicationBootstrap();
  }

  protected async run({ batchId }: BatchJob): Promise<void> {
    // A job that was queued before there were batches has no id. Its work has been given a batch.
    if (batchId === undefined) return;
    for (const runner of this.runners) await runner.run({ id: batchId });
  }

  protected async fail({ batchId }: BatchJob, reason: string): Promise<void> {
    for (const runner of this.runners) await runner.fail({ id: batchId }, reason);
  }

  protected async requeueUnfinished(): Promise<void> {
    for (const runner of this.runners) await runner.requeueUnfinished();
  }
}
