import { Processor } from '@nestjs/bullmq';
import { PUBLISH_QUEUE, type PublishJob, PublishingService } from '#courses';
import { SteadyProcessor, WORKER_OPTIONS } from './steady-processor.js';

@Processor(PUBLISH_QUEUE, WORKER_OPTIONS)
export class PublishProcessor extends SteadyProcessor<PublishJob> {
  constructor(private readonly publishing: PublishingService) {
    super();
  }

  protected run({ setId }: PublishJob): Promise<void> {
    return this.publishing.prepareBatch(setId);
  }

  protected fail({ setId }: PublishJob, reason: string): Promise<void> {
    return this.publishing.fail(setId, reason);
  }

  protected requeueUnfinished(): Promise<void> {
    return this.publishing.requeueUnfinished();
  }
}
