import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const WEBHOOK_QUEUE = 'webhooks';

/**
 * A job that sends all the events due to one endpoint. Even a large backlog is thus a single job,
 * and does not delay other endpoints.
 */
export interface WebhookJob {
  endpointId: string;
}

@Injectable()
export class DeliveryQueue extends JobQueue<WebhookJob> {
  constructor(@InjectQueue(WEBHOOK_QUEUE) queue: Queue) {
    super(queue);
  }

  requestDelivery(endpointId: string): Promise<void> {
    return this.addJob(endpointId, { endpointId }, { attempts: 1 });
  }
}
