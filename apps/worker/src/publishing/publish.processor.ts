import { Processor } from '@nestjs/bullmq';
import { CorrectionRunner, PUBLISH_QUEUE, PublishRunner } from '#courses';
import { JobThreads } from '#platform';
import { BatchProcessor } from '../batch-processor.js';
import { WORKER_OPTIONS } from '../durable-processor.js';

@Processor(PUBLISH_QUEUE, WORKER_OPTIONS)
export class PublishProcessor extends BatchProcessor {
  constructor(publishes: PublishRunner, corrections: CorrectionRunner, threads: JobThreads) {
    super([publishes, corrections], threads);
  }
}
