import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 1;

let turnStart = 0;

/**
 * Call this between the steps of a long computation, so that other requests or jobs on the same
 * thread can run. It yields at most once in a millisecond, so it is cheap to call often.
 */
export async function yieldToEventLoop(): Promise<void> {
  if (performance.now() - turnStart < TURN_MS) return;
  await nextTurn();
  turnStart = performance.now();
}
