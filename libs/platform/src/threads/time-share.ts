/** How long one person's small work may keep the request thread before it has to move. */
const ALLOWANCE_MS = 150;
/** The allowance comes back at this rate, so it is the share of the thread that a person can have. */
const SHARE = 0.01;
const MAX_REMEMBERED = 10_000;

/**
 * Keeps count of the time that each person's work has taken on the request thread. Size does not
 * always tell how long work takes: a counterexample of 16 short rows is searched exhaustively.
 */
export class TimeShare {
  /** When each person's time will have been paid back. */
  private readonly clearAt = new Map<string, number>();

  hasTimeLeft(person: string, now = performance.now()): boolean {
    return ((this.clearAt.get(person) ?? 0) - now) * SHARE < ALLOWANCE_MS;
  }

  charge(person: string, ms: number, now = performance.now()): void {
    const clearAt = Math.max(this.clearAt.get(person) ?? 0, now) + ms / SHARE;
    // A map keeps its keys in order, so the first is of the person who was charged longest ago.
    this.clearAt.delete(person);
    this.clearAt.set(person, clearAt);
    if (this.clearAt.size <= MAX_REMEMBERED) return;
    const [oldest = ''] = this.clearAt.keys();
    this.clearAt.delete(oldest);
  }
}
