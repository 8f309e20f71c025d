import { Processor } from '@nestjs/bullmq';
import { LTI_QUEUE, type LtiJob, LtiRunner } from '#lms';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(LTI_QUEUE, { ...WORKER_OPTIONS, concurrency: 8 })
export class LtiProcessor extends DurableProcessor<LtiJob> {
  constructor(private readonly runner: LtiRunner) {
    super();
  }

  protected run({ platformId }: LtiJob): Promise<void> {
    return this.runner.runDueWork(platformId);
  }

  /**
   * There is nothing to record: whatever the job did not finish is still due, and gets a new job.
   */
  protected fail(): Promise<void> {
    return Promise.resolve();
  }

  protected requeueUnfinished(): Promise<void> {
    return this.runner.queueDueWork();
  }
}
