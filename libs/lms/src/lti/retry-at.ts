import { MINUTE, SECOND, fromNow } from '#platform';

const QUICK_TRIES = 12;

/** When to try again after this many failures: soon at first, and in the end every 15 minutes. */
export function retryAt(failures: number): Date {
  const wait = Math.min(2 ** Math.max(1, failures - QUICK_TRIES + 1) * SECOND, 15 * MINUTE);
  return fromNow(wait * (0.75 + Math.random() / 2));
}
