import { Processor } from '@nestjs/bullmq';
import { PUBLISH_QUEUE, type PublishJob, PublishingService } from '#courses';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(PUBLISH_QUEUE, WORKER_OPTIONS)
export class PublishProcessor extends DurableProcessor<PublishJob> {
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
