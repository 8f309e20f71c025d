import { Processor } from '@nestjs/bullmq';
import { REGRADE_QUEUE, RegradeRunner } from '#grading';
import { JobThreads } from '#platform';
import { BatchProcessor } from '../batch-processor.js';
import { WORKER_OPTIONS } from '../durable-processor.js';

@Processor(REGRADE_QUEUE, WORKER_OPTIONS)
export class RegradeProcessor extends BatchProcessor {
  constructor(regrades: RegradeRunner, threads: JobThreads) {
    super([regrades], threads);
  }
}
