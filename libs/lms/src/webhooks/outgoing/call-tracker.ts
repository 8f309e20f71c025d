import type { WebhookDelivery } from '#platform';
import type { FinishedAttempt } from './attempt.js';

/** The calls that are made between two visits to the database. */
export interface Round {
  events: WebhookDelivery[];
  /** How many calls may run at once. It is asked again before each call. */
  limit: () => number;
  call: (event: WebhookDelivery) => Promise<FinishedAttempt | undefined>;
}

/**
 * Tracks the calls to one endpoint: those still running, and those whose result is not yet stored.
 */
export class CallTracker {
  private readonly running = new Set<string>();
  private readonly ended: FinishedAttempt[] = [];
  private hasFailure = false;
  private wake?: () => void;

  /** The ids of the events being tracked, which must not be sent a second time meanwhile. */
  get ids(): string[] {
    return [...this.running, ...this.ended.map(({ delivery }) => delivery.id)];
  }

  /**
   * Starts a call for each event in order, and returns when there is room for one more or the time
   * is up. A failure ends the round at once, because it may change how the endpoint is treated.
   * Events that were not reached stay due.
   */
  async send(round: Round | undefined, timeoutMs: number): Promise<void> {
    const waiting = [...(round?.events ?? [])];
    let isTimeUp = false;
    const timer = setTimeout(() => {
      isTimeUp = true;
      this.wake?.();
    }, timeoutMs);
    while (!this.hasFailure && !isTimeUp) {
      if (waiting.length === 0 && this.ended.length > 0) break;
      if (round) {
        const room = Math.max(0, round.limit() - this.running.size);
        for (const event of waiting.splice(0, room)) this.start(event.id, round.call(event));
      }
      if (this.running.size === 0) break;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    clearTimeout(timer);
  }

  takeEnded(): FinishedAttempt[] {
    this.hasFailure = false;
    return this.ended.splice(0);
  }

  private start(id: string, call: Promise<FinishedAttempt | undefined>): void {
    this.running.add(id);
    void call.then((attempted) => {
      this.running.delete(id);
      if (attempted) this.ended.push(attempted);
      if (attempted && attempted.problem !== null) this.hasFailure = true;
      this.wake?.();
    });
  }
}
