import { Processor } from '@nestjs/bullmq';
import { REGRADE_QUEUE, type RegradeJob, RegradeRunner } from '#grading';
import { SteadyProcessor, WORKER_OPTIONS } from './steady-processor.js';

@Processor(REGRADE_QUEUE, WORKER_OPTIONS)
export class RegradeProcessor extends SteadyProcessor<RegradeJob> {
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
