import { Processor } from '@nestjs/bullmq';
import { CorrectionRunner, PUBLISH_QUEUE, type PublishJob, PublishingService } from '#courses';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

@Processor(PUBLISH_QUEUE, WORKER_OPTIONS)
export class PublishProcessor extends DurableProcessor<PublishJob> {
  constructor(
    private readonly publishing: PublishingService,
    private readonly corrections: CorrectionRunner,
  ) {
    super();
  }

  protected run({ setId, correctionId }: PublishJob): Promise<void> {
    return correctionId
      ? this.corrections.runBatch(setId, correctionId)
      : this.publishing.prepareBatch(setId);
  }

  protected fail({ setId, correctionId }: PublishJob, reason: string): Promise<void> {
    return correctionId
      ? this.corrections.fail(correctionId, reason)
      : this.publishing.fail(setId, reason);
  }

  protected async requeueUnfinished(): Promise<void> {
    await this.publishing.requeueUnfinished();
    await this.corrections.requeueUnfinished();
  }
}
