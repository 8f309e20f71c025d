import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { BatchQueue } from '../batches/batch-queue.js';

export const PUBLISH_QUEUE = 'publish';

/** For the batches of publishes and of corrections. */
@Injectable()
export class PublishQueue extends BatchQueue {
  constructor(@InjectQueue(PUBLISH_QUEUE) queue: Queue) {
    super(queue);
  }
}
