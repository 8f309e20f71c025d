import type { Attempted } from './attempt.js';

/** The calls to one endpoint that are under way, and those that have ended and are not yet stored. */
export class Calls {
  private readonly running = new Set<string>();
  private readonly ended: Attempted[] = [];
  private wake?: () => void;

  /** The events that must not be sent again just now. */
  get ids(): string[] {
    return [...this.running, ...this.ended.map(({ delivery }) => delivery.id)];
  }

  start(id: string, call: Promise<Attempted | undefined>): void {
    this.running.add(id);
    void call.then((attempted) => {
      this.running.delete(id);
      if (attempted) this.ended.push(attempted);
      this.wake?.();
    });
  }

  /** Those that have ended, as soon as there are any, or none after `patienceMs`. */
  async collect(patienceMs: number): Promise<Attempted[]> {
    if (this.ended.length === 0 && this.running.size > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, patienceMs);
      });
      clearTimeout(timer);
    }
    return this.ended.splice(0);
  }
}
