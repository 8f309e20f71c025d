import { Processor } from '@nestjs/bullmq';
import { REGRADE_QUEUE, type RegradeJob, RegradeRunner } from '#grading';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(REGRADE_QUEUE, WORKER_OPTIONS)
export class RegradeProcessor extends DurableProcessor<RegradeJob> {
  constructor(private readonly regrades: RegradeRunner) {
    super();
  }

  protected run({ regradeId }: RegradeJob): Promise<void> {
    return this.regrades.runBatch(regradeId);
  }

  protected fail({ regradeId }: RegradeJob, reason: string): Promise<void> {
    return this.regrades.fail(regradeId, reason);
  }

  protected requeueUnfinished(): Promise<void> {
    return this.regrades.requeueUnfinished();
  }
}
