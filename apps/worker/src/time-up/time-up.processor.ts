import { Processor } from '@nestjs/bullmq';
import { TIME_UP_QUEUE, type TimeUpJob, TimeUpService } from '#grading';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(TIME_UP_QUEUE, WORKER_OPTIONS)
export class TimeUpProcessor extends DurableProcessor<TimeUpJob> {
  constructor(private readonly timeUp: TimeUpService) {
    super();
  }

  protected run({ variantId }: TimeUpJob): Promise<void> {
    return this.timeUp.handInDraft(variantId);
  }

  /** A draft is never given up on. It stays due, and so gets another job. */
  protected fail(): Promise<void> {
    return Promise.resolve();
  }

  protected requeueUnfinished(): Promise<void> {
    return this.timeUp.queueDueDrafts();
  }
}
