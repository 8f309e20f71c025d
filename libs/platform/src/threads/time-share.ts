const MAX_REMEMBERED = 10_000;

/**
 * Keeps count of the time that each person's work has taken. A person starts with `allowanceMs`,
 * and it comes back at the rate `share`, so that is the part of the time that they can keep using.
 */
export class TimeShare {
  /** When each person's time will have been paid back. */
  private readonly clearAt = new Map<string, number>();

  constructor(
    private readonly allowanceMs: number,
    private readonly share: number,
  ) {}

  hasTimeLeft(person: string, now = performance.now()): boolean {
    return ((this.clearAt.get(person) ?? 0) - now) * this.share < this.allowanceMs;
  }

  charge(person: string, ms: number, now = performance.now()): void {
    const clearAt = Math.max(this.clearAt.get(person) ?? 0, now) + ms / this.share;
    // A map keeps its keys in order, so the first is of the person who was charged longest ago.
    this.clearAt.delete(person);
    this.clearAt.set(person, clearAt);
    if (this.clearAt.size <= MAX_REMEMBERED) return;
    const [oldest = ''] = this.clearAt.keys();
    this.clearAt.delete(oldest);
  }
}
