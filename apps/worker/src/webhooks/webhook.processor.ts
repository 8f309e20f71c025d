import { Processor } from '@nestjs/bullmq';
import { WEBHOOK_QUEUE, type WebhookJob, WebhookSender, pruneWebhookLogs } from '#lms';
import { Database } from '#platform';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

/**
 * Each job serves one endpoint and mostly waits for the network. The limit is high, so that many
 * hanging endpoints cannot hold up the others.
 */
const ENDPOINTS_AT_ONCE = 500;
const PRUNE_MS = 3_600_000;

@Processor(WEBHOOK_QUEUE, { ...WORKER_OPTIONS, concurrency: ENDPOINTS_AT_ONCE })
export class WebhookProcessor extends DurableProcessor<WebhookJob> {
  private pruneAt = 0;

  constructor(
    private readonly sender: WebhookSender,
    private readonly database: Database,
  ) {
    super();
  }

  protected run({ endpointId }: WebhookJob): Promise<void> {
    return this.sender.sendDueEvents(endpointId);
  }

  protected fail({ endpointId }: WebhookJob): Promise<void> {
    return this.sender.recordJobFailure(endpointId);
  }

  protected async requeueUnfinished(): Promise<void> {
    await this.sender.requeueUnfinished();
    if (Date.now() < this.pruneAt) return;
    this.pruneAt = Date.now() + PRUNE_MS;
    await pruneWebhookLogs(this.database);
  }
}
