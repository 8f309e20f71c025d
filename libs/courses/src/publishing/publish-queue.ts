import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { type Correction, JobQueue, type ProblemSet, sha256 } from '#platform';

export const PUBLISH_QUEUE = 'publish';

/** Asks for the next batch of a set's variants. */
export interface PublishJob {
  setId: string;
  /** Set if the variants are those of a corrected or added problem. */
  correctionId?: string;
}

@Injectable()
export class PublishQueue extends JobQueue<PublishJob> {
  constructor(@InjectQueue(PUBLISH_QUEUE) queue: Queue) {
    super(queue);
  }

  /** The job's id names the batch, so asking twice for the same batch queues only one job. */
  requestBatch({ id, preparedThrough }: Pick<ProblemSet, 'id' | 'preparedThrough'>): Promise<void> {
    return this.addJob(`${id}-after-${sha256(preparedThrough ?? '')}`, { setId: id });
  }

  requestCorrectionBatch(
    setId: string,
    { id, done }: Pick<Correction, 'id' | 'done'>,
  ): Promise<void> {
    return this.addJob(`${id}-after-${done}`, { setId, correctionId: id });
  }
}
