import { at, type Edits } from '#engine';
import { has, type LineSet, linesIn, only } from './line-sets.js';
import type { Ordering } from './ordering.js';

/** One way to keep some of the places that have been passed. */
interface Choice {
  /** The lines further on that can no longer be kept. */
  barred: LineSet;
  /** The lines further on that are in the case of the last line kept. */
  open: LineSet;
  /** Bit i stands for place i of the answer. */
  kept: number;
  count: number;
}

/** The places of an answer fit in the bits of a number. */
export const MAX_ANSWER_LINES = 30;

export interface Repair extends Edits {
  /** Bit i is set if the line at place i of the answer stays. */
  kept: number;
}

/**
 * The fewest insertions and deletions that turn `written` into a right proof. What stays is a longest
 * subsequence that some right order shares with it.
 *
 * Each place is kept or dropped in turn. Choices that bar the same lines further on are merged, so
 * after i of m places there are about min(2^i, 2^(m − i)) of them at worst, and usually a handful.
 */
export function shortestRepair(
  { sound, before, cases }: Ordering,
  written: readonly number[],
): Repair {
  const further = written.map(() => 0);
  for (let place = written.length - 1; place > 0; place--) {
    further[place - 1] = at(further, place) | (only(at(written, place)) & sound);
  }
  let choices: Choice[] = [{ barred: 0, open: 0, kept: 0, count: 0 }];
  written.forEach((line, place) => {
    if (!has(sound, line)) return;
    const ahead = at(further, place);
    const ownCase = at(cases, line);
    const earlier = at(before, line) | only(line);
    const next = new Map<number, Choice>();
    const offer = (allBarred: LineSet, allOpen: LineSet, kept: number, count: number): void => {
      const barred = allBarred & ahead;
      const open = allOpen & ahead & ~barred;
      // Cases share no line, so the last open line says which case is open.
      const key = barred * 32 + (Math.clz32(open) & 31);
      const rival = next.get(key);
      // Of two lines that have changed places, blame the one that uses what is not there yet.
      const isBetter = !rival || (count - rival.count || kept - rival.kept) > 0;
      if (isBetter) next.set(key, { barred, open, kept, count });
    };
    for (const { barred, open, kept, count } of choices) {
      // A case that has been left cannot be entered again.
      if (!has(barred, line))
        offer(barred | earlier | (open & ~ownCase), ownCase, kept | (1 << place), count + 1);
      offer(barred, open, kept, count);
    }
    choices = [...next.values()];
  });
  // Nothing is further on than the last line, so every choice has been merged into the best one.
  const { kept, count } = at(choices, 0);
  const { length } = linesIn(sound);
  return { kept, length, insertions: length - count, deletions: written.length - count };
}
