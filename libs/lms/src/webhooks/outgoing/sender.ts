import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { OutboundClient, SecretKeyError, type WebhookEndpoint } from '#platform';
import { SigningSecrets } from '../signing-secrets.js';
import { type DeliveryTarget, attempt } from './attempt.js';
import { CallTracker, type Round } from './call-tracker.js';
import { DeliveryQueue } from './delivery-queue.js';
import { Outbox } from './outbox.js';
import { callsAllowed } from './retry-policy.js';

/** A round ends after this long, so that a change to the endpoint applies although calls are slow. */
const ROUND_MS = 1_000;
const MAX_ROUND_EVENTS = 256;
/** A job that has caught up waits this long, so that a stream of events is sent in rounds too. */
const GATHER_MS = 100;
/** After this long a job starts no more calls, so that it ends and frees its slot in the worker. */
const JOB_TIME_LIMIT_MS = 60_000;
const STOP_GRACE_MS = 2_000;

/**
 * Sends the events that are due, in rounds: one query reads many events, and one stores how their
 * calls went. An attempt is stored only after it is made, so a crash can cause an event to be sent
 * twice, but never to be lost.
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
    for (;;) {
      const ended = calls.takeEnded();
      const endpoint = await this.outbox.record(endpointId, ended);
      if (!endpoint) return;
      const limit = (): number =>
        this.isStopping || Date.now() >= deadline ? 0 : callsAllowed(endpoint);
      // Reading ahead grows with what the receiver takes, so little is read in vain for one that
      // is slow or failing.
      const { ids } = calls;
      const delivered = ended.filter(({ problem }) => problem === null).length;
      const wanted = limit() && Math.min(limit() - ids.length + 2 * delivered, MAX_ROUND_EVENTS);
      const round = wanted > 0 ? await this.nextRound(endpoint, wanted, ids) : undefined;
      if (!round?.events.length && calls.ids.length === 0) return;
      await calls.send(round && { ...round, limit }, ROUND_MS);
      if (round && round.events.length < wanted) await delay(GATHER_MS);
    }
  }

  recordJobFailure(endpointId: string): Promise<void> {
    return this.outbox.recordError(endpointId, 'Stepmark failed to send. The cause is in its log.');
  }

  private async nextRound(
    endpoint: WebhookEndpoint,
    wanted: number,
    excludedIds: string[],
  ): Promise<Omit<Round, 'limit'> | undefined> {
    const target = await this.targetOf(endpoint);
    if (!target) return undefined;
    return {
      events: await this.outbox.due(endpoint.id, wanted, excludedIds),
      call: (event) => attempt(this.client, target, event, this.cancelCalls.signal),
    };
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
