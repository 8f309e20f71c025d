import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 1;
const PAUSE_MS = 3;
/** An answer this recent means that others are likely to follow. */
const RUSH_MS = 50;

let answeredAt = -Infinity;
let turnStart = 0;

export function noteAnswer(): void {
  answeredAt = performance.now();
}

/**
 * Long work calls this between its steps, since `stepmark serve` answers requests on the same
 * thread. During a rush of answers it also leaves most of the processor to them.
 */
export async function giveWay(): Promise<void> {
  const now = performance.now();
  if (now - turnStart < TURN_MS) return;
  await (now - answeredAt < RUSH_MS ? delay(PAUSE_MS) : nextTurn());
  turnStart = performance.now();
}
