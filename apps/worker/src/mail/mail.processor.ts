import { Processor } from '@nestjs/bullmq';
import { MAIL_QUEUE, type MailJob, MailSender } from '#accounts';
import { MINUTE } from '#platform';
import { DurableProcessor, WORKER_OPTIONS } from '../durable-processor.js';

const PRUNE_MS = 10 * MINUTE;

@Processor(MAIL_QUEUE, WORKER_OPTIONS)
export class MailProcessor extends DurableProcessor<MailJob> {
  private pruneAt = 0;

  constructor(private readonly sender: MailSender) {
    super();
  }

  protected run(): Promise<void> {
    return this.sender.sendDueMail();
  }

  /** Each mail records its own failures, and one that was cut short is due again later. */
  protected fail(): Promise<void> {
    return Promise.resolve();
  }

  protected async requeueUnfinished(): Promise<void> {
    await this.sender.requeueUnfinished();
    if (Date.now() < this.pruneAt) return;
    this.pruneAt = Date.now() + PRUNE_MS;
    await this.sender.prune();
  }
}
