export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const QUICK_TRIES = 12;

export function fromNow(milliseconds: number): Date {
  return new Date(Date.now() + milliseconds);
}

/** When to try again after this many failures: soon at first, and in the end every 15 minutes. */
export function retryAt(failures: number): Date {
  const wait = Math.min(2 ** Math.max(1, failures - QUICK_TRIES + 1) * SECOND, 15 * MINUTE);
  return fromNow(wait * (0.75 + Math.random() / 2));
}
