interface Waiter {
  amount: number;
  admit: () => void;
}

interface Account {
  used: number;
  waiting: Set<Waiter>;
}

/**
 * Lets each key, such as a person, hold up to `capacity` of something at a time. Whoever asks for
 * more waits in order of arrival, though a small amount may pass a large one that does not fit yet.
 */
export class Quota {
  private readonly accounts = new Map<string, Account>();

  constructor(private readonly capacity: number) {}

  /**
   * Waits until the amount is free, and returns the function that gives it back. If `signal` ends
   * the wait first, this rejects with its reason.
   */
  async take(key: string, amount = 1, signal?: AbortSignal): Promise<() => void> {
    signal?.throwIfAborted();
    const account = this.accounts.get(key) ?? { used: 0, waiting: new Set() };
    this.accounts.set(key, account);
    let held = Math.min(amount, this.capacity);
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        account.waiting.delete(waiter);
        reject(signal?.reason as Error);
      };
      const admit = (): void => {
        signal?.removeEventListener('abort', giveUp);
        resolve();
      };
      const waiter = { amount: held, admit };
      signal?.addEventListener('abort', giveUp, { once: true });
      account.waiting.add(waiter);
      this.admitWaiting(key, account);
    });
    return () => {
      if (held === 0) return;
      account.used -= held;
      held = 0;
      this.admitWaiting(key, account);
    };
  }

  private admitWaiting(key: string, account: Account): void {
    for (const waiter of account.waiting) {
      if (account.used === this.capacity) break;
      if (account.used + waiter.amount > this.capacity) continue;
      account.used += waiter.amount;
      account.waiting.delete(waiter);
      waiter.admit();
    }
    if (account.used === 0) this.accounts.delete(key);
  }
}
