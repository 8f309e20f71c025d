import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 90_000;
const SHORTEST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 250;

/** Looks again and again until `look` finds something, and returns that. */
export async function until<Found>(
  what: string,
  look: () => Promise<Found | false | undefined> | Found | false | undefined,
): Promise<Found> {
  const start = Date.now();
  for (;;) {
    const found = await look();
    if (found !== false && found !== undefined) return found;
    const waited = Date.now() - start;
    if (waited > PATIENCE_MS) throw new Error(`Gave up waiting for ${what}.`);
    // Each look takes processor time from what is awaited, so a long wait looks less often.
    await delay(Math.min(SHORTEST_PAUSE_MS + waited / 5, LONGEST_PAUSE_MS));
  }
}
