import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { BatchQueue } from '#courses';

export const REGRADE_QUEUE = 'regrade';

@Injectable()
export class RegradeQueue extends BatchQueue {
  constructor(@InjectQueue(REGRADE_QUEUE) queue: Queue) {
    super(queue);
  }
}
