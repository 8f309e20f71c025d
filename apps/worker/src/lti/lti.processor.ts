import { Processor } from '@nestjs/bullmq';
import { LTI_QUEUE, type LtiJob, LtiRunner } from '#lms';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(LTI_QUEUE, { ...WORKER_OPTIONS, concurrency: 8 })
export class LtiProcessor extends DurableProcessor<LtiJob> {
  constructor(private readonly runner: LtiRunner) {
    super();
  }

  protected run({ platformId }: LtiJob): Promise<void> {
    return this.runner.takeTurn(platformId);
  }

  /** A turn has no outcome of its own: what it did not finish is still due. */
  protected fail(): Promise<void> {
    return Promise.resolve();
  }

  protected requeueUnfinished(): Promise<void> {
    return this.runner.requestTurns();
  }
}
