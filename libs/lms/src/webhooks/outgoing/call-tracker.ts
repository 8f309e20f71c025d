import type { FinishedAttempt } from './attempt.js';

/**
 * Tracks the calls to one endpoint: those still running, and those whose result is not yet stored.
 */
export class CallTracker {
  private readonly running = new Set<string>();
  private readonly ended: FinishedAttempt[] = [];
  private wake?: () => void;

  /** The ids of the events being tracked, which must not be sent a second time meanwhile. */
  get ids(): string[] {
    return [...this.running, ...this.ended.map(({ delivery }) => delivery.id)];
  }

  start(id: string, call: Promise<FinishedAttempt | undefined>): void {
    this.running.add(id);
    void call.then((attempted) => {
      this.running.delete(id);
      if (attempted) this.ended.push(attempted);
      this.wake?.();
    });
  }

  /**
   * Waits until at least one call has ended, for at most `timeoutMs`, and takes the ended calls.
   */
  async collect(timeoutMs: number): Promise<FinishedAttempt[]> {
    if (this.ended.length === 0 && this.running.size > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, timeoutMs);
      });
      clearTimeout(timer);
    }
    return this.ended.splice(0);
  }
}
