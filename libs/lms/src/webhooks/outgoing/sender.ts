import { setMaxListeners } from 'node:events';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { OutboundClient, SecretKeyError, type WebhookEndpoint } from '#platform';
import { SigningSecrets } from '../signing-secrets.js';
import { type DeliveryTarget, attempt } from './attempt.js';
import { CallTracker } from './call-tracker.js';
import { DeliveryQueue } from './delivery-queue.js';
import { Outbox } from './outbox.js';
import { callsAllowed } from './retry-policy.js';

/** How often to look for new events while earlier calls to the endpoint are still running. */
const POLL_MS = 1_000;
/** After this long a job starts no more calls, so that it ends and frees its slot in the worker. */
const JOB_TIME_LIMIT_MS = 60_000;
const STOP_GRACE_MS = 2_000;

/**
 * Sends the events that are due. An attempt is stored only after it is made, so a crash can cause
 * an event to be sent twice, but never to be lost.
 */
@Injectable()
export class WebhookSender implements OnModuleDestroy {
  private readonly cancelCalls = new AbortController();
  private isStopping = false;

  constructor(
    private readonly outbox: Outbox,
    private readonly queue: DeliveryQueue,
    private readonly secrets: SigningSecrets,
    private readonly client: OutboundClient,
  ) {
    setMaxListeners(0, this.cancelCalls.signal);
  }

  /**
   * Cancels the running calls after a short wait, so that a hanging receiver cannot delay a
   * restart.
   */
  onModuleDestroy(): void {
    this.isStopping = true;
    setTimeout(() => this.cancelCalls.abort(), STOP_GRACE_MS).unref();
  }

  async requeueUnfinished(): Promise<void> {
    for (const id of await this.outbox.endpointsWithWork()) await this.queue.requestDelivery(id);
  }

  async sendDueEvents(endpointId: string): Promise<void> {
    const calls = new CallTracker();
    const deadline = Date.now() + JOB_TIME_LIMIT_MS;
    do {
      // The endpoint is read again on each pass, so that a new URL or secret applies from the next
      // call.
      const endpoint = await this.outbox.record(endpointId, await calls.collect(POLL_MS));
      if (!endpoint) return;
      if (!this.isStopping && Date.now() < deadline) await this.startCalls(endpoint, calls);
    } while (calls.ids.length > 0);
  }

  recordJobFailure(endpointId: string): Promise<void> {
    return this.outbox.recordError(endpointId, 'Stepmark failed to send. The cause is in its log.');
  }

  private async startCalls(endpoint: WebhookEndpoint, calls: CallTracker): Promise<void> {
    const { ids } = calls;
    const freeSlots = callsAllowed(endpoint) - ids.length;
    const target = freeSlots > 0 && (await this.targetOf(endpoint));
    if (!target) return;
    for (const delivery of await this.outbox.due(endpoint.id, freeSlots, ids)) {
      calls.start(delivery.id, attempt(this.client, target, delivery, this.cancelCalls.signal));
    }
  }

  /**
   * Returns undefined while the endpoint's secret cannot be decrypted. Its events wait until it
   * can.
   */
  private async targetOf(endpoint: WebhookEndpoint): Promise<DeliveryTarget | undefined> {
    try {
      return { url: endpoint.url, signers: await this.secrets.inUse(endpoint.id, endpoint) };
    } catch (error) {
      if (!(error instanceof SecretKeyError)) throw error;
      if (endpoint.problem !== error.message)
        await this.outbox.recordError(endpoint.id, error.message);
      return undefined;
    }
  }
}
