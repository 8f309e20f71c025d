import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const TIME_UP_QUEUE = 'time-up';

/** Asks for a draft to be handed in, because its student's time has run out. */
export interface TimeUpJob {
  variantId: string;
}

@Injectable()
export class TimeUpQueue extends JobQueue<TimeUpJob> {
  constructor(@InjectQueue(TIME_UP_QUEUE) queue: Queue) {
    super(queue);
  }

  request(variantId: string): Promise<void> {
    return this.addJob(variantId, { variantId });
  }
}
