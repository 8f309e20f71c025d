import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import { JobQueue } from '#platform';

export const WEBHOOK_QUEUE = 'webhooks';

/** Asks for what is due to one endpoint. A backlog is thus one job, and stands in nobody's way. */
export interface WebhookJob {
  endpointId: string;
}

@Injectable()
export class DeliveryQueue extends JobQueue<WebhookJob> {
  constructor(@InjectQueue(WEBHOOK_QUEUE) queue: Queue) {
    super(queue);
  }

  requestDelivery(endpointId: string): Promise<void> {
    return this.request(endpointId, { endpointId }, { attempts: 1 });
  }
}
