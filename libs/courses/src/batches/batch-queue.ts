import { type Batch, JobQueue, sha256 } from '#platform';
import { isWholeClass } from './batches.js';

export interface BatchJob {
  batchId?: string;
}

export abstract class BatchQueue extends JobQueue<BatchJob> {
  /**
   * The job's id names what is left of the batch, so asking twice queues only one job. New work goes
   * to the front, so that a small class does not wait behind the batches of a large one.
   */
  request(batch: Batch): Promise<void> {
    const jobId = `${batch.id}-after-${sha256(batch.afterId)}`;
    return this.addJob(jobId, { batchId: batch.id }, { lifo: isWholeClass(batch) });
  }
}
