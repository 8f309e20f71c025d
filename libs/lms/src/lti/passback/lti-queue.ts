import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const LTI_QUEUE = 'lti';

/** A job that does whatever work is due for one LMS. */
export interface LtiJob {
  platformId: string;
}

@Injectable()
export class LtiQueue extends JobQueue<LtiJob> {
  constructor(@InjectQueue(LTI_QUEUE) queue: Queue) {
    super(queue);
  }

  /**
   * There is one job for each LMS, so that a slow one delays no other, and none gets too many
   * calls.
   */
  queuePlatform(platformId: string): Promise<void> {
    return this.addJob(`platform-${platformId}`, { platformId }, { attempts: 1 });
  }
}
