import { Processor } from '@nestjs/bullmq';
import { WEBHOOK_QUEUE, type WebhookJob, WebhookSender, pruneWebhookLogs } from '#lms';
import { Database } from '#platform';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

/** A job is one endpoint, and mostly waits for it, so there is room for many that hang. */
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
    return this.sender.drain(endpointId);
  }

  protected fail({ endpointId }: WebhookJob): Promise<void> {
    return this.sender.noteFailure(endpointId);
  }

  protected async requeueUnfinished(): Promise<void> {
    await this.sender.requeueUnfinished();
    if (Date.now() < this.pruneAt) return;
    this.pruneAt = Date.now() + PRUNE_MS;
    await pruneWebhookLogs(this.database);
  }
}
