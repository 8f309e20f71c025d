import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue, type Regrade, sha256 } from '#platform';

export const REGRADE_QUEUE = 'regrade';

/** Asks for the next batch of a regrade's students. */
export interface RegradeJob {
  regradeId: string;
}

@Injectable()
export class RegradeQueue extends JobQueue<RegradeJob> {
  constructor(@InjectQueue(REGRADE_QUEUE) queue: Queue) {
    super(queue);
  }

  requestBatch({ id, status, doneThrough }: Regrade): Promise<void> {
    return this.addJob(`${id}-${status}-after-${sha256(doneThrough ?? '')}`, { regradeId: id });
  }
}
