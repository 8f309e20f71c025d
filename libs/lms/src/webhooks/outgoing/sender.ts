import { setMaxListeners } from 'node:events';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { OutboundClient, SecretKeyError, type WebhookEndpoint } from '#platform';
import { SigningSecrets } from '../signing-secrets.js';
import { type Target, attempt } from './attempt.js';
import { Calls } from './calls.js';
import { DeliveryQueue } from './delivery-queue.js';
import { Outbox } from './outbox.js';
import { callsAllowed } from './retry-policy.js';

/** How soon a new event goes out while earlier calls to its endpoint hang. */
const LOOK_AGAIN_MS = 1_000;
/** After this a job starts no more calls, so that its place in the worker comes free. */
const TURN_MS = 60_000;
const STOP_GRACE_MS = 2_000;

/** Sends what is due. An attempt is stored after it is made, so a crash repeats one and loses none. */
@Injectable()
export class WebhookSender implements OnModuleDestroy {
  private readonly cutOff = new AbortController();
  private isStopping = false;

  constructor(
    private readonly outbox: Outbox,
    private readonly queue: DeliveryQueue,
    private readonly secrets: SigningSecrets,
    private readonly client: OutboundClient,
  ) {
    setMaxListeners(0, this.cutOff.signal);
  }

  /** A hanging receiver must not hold up a restart. */
  onModuleDestroy(): void {
    this.isStopping = true;
    setTimeout(() => this.cutOff.abort(), STOP_GRACE_MS).unref();
  }

  async requeueUnfinished(): Promise<void> {
    for (const id of await this.outbox.endpointsWithWork()) await this.queue.requestDelivery(id);
  }

  async drain(endpointId: string): Promise<void> {
    const calls = new Calls();
    const turnEnds = Date.now() + TURN_MS;
    do {
      // Read afresh each time round, so that an edit or a rotation holds from the next call on.
      const endpoint = await this.outbox.record(endpointId, await calls.collect(LOOK_AGAIN_MS));
      if (!endpoint) return;
      if (!this.isStopping && Date.now() < turnEnds) await this.startCalls(endpoint, calls);
    } while (calls.ids.length > 0);
  }

  noteFailure(endpointId: string): Promise<void> {
    return this.outbox.noteProblem(endpointId, 'Stepmark failed to send. The cause is in its log.');
  }

  private async startCalls(endpoint: WebhookEndpoint, calls: Calls): Promise<void> {
    const { ids } = calls;
    const room = callsAllowed(endpoint) - ids.length;
    const target = room > 0 && (await this.targetOf(endpoint));
    if (!target) return;
    for (const delivery of await this.outbox.due(endpoint.id, room, ids)) {
      calls.start(delivery.id, attempt(this.client, target, delivery, this.cutOff.signal));
    }
  }

  /** Undefined while the secret cannot be opened. The events then wait. */
  private async targetOf(endpoint: WebhookEndpoint): Promise<Target | undefined> {
    try {
      return { url: endpoint.url, signers: await this.secrets.inUse(endpoint.id, endpoint) };
    } catch (error) {
      if (!(error instanceof SecretKeyError)) throw error;
      if (endpoint.problem !== error.message)
        await this.outbox.noteProblem(endpoint.id, error.message);
      return undefined;
    }
  }
}
