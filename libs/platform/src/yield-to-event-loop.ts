import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 1;

let turnStart = 0;

/** Long work calls this between its steps, so that the requests or jobs on its thread go on. */
export async function yieldToEventLoop(): Promise<void> {
  if (performance.now() - turnStart < TURN_MS) return;
  await nextTurn();
  turnStart = performance.now();
}
