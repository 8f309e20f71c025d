import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const LTI_QUEUE = 'lti';

/** Asks for a turn at whatever is due for one platform. */
export interface LtiJob {
  platformId: string;
}

@Injectable()
export class LtiQueue extends JobQueue<LtiJob> {
  constructor(@InjectQueue(LTI_QUEUE) queue: Queue) {
    super(queue);
  }

  /** One job for each platform, so that a slow one holds up no other and none is flooded. */
  requestTurn(platformId: string): Promise<void> {
    return this.request(`platform-${platformId}`, { platformId }, { attempts: 1 });
  }
}
