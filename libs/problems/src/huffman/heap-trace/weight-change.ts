import { type Difference, type Exact, sorted } from '#engine';
import type { Heap } from './heap.js';

/** Two picks and their sums, which is more than any one slip changes. */
const MOST_CHANGES = 6;

const keys = new WeakMap<Exact, string>();

/**
 * The weights that an array has lost and gained; undefined if that is more than a slip. They are
 * counted, because sorting a thousand rows of long fractions would take seconds.
 */
export function weightChange(from: Heap, to: Heap): Difference | undefined {
  const counts = new Map<string, { weight: Exact; gain: number }>();
  const count = (weight: Exact, gain: number): void => {
    let key = keys.get(weight);
    if (!key) keys.set(weight, (key = `${weight.s * weight.n}/${weight.d}`));
    const known = counts.get(key);
    if (known) known.gain += gain;
    else counts.set(key, { weight, gain });
  };
  for (const weight of from) count(weight, -1);
  for (const weight of to) count(weight, 1);
  const removed: Exact[] = [];
  const added: Exact[] = [];
  for (const { weight, gain } of counts.values()) {
    for (let left = Math.abs(gain); left > 0; left--) (gain < 0 ? removed : added).push(weight);
    if (removed.length + added.length > MOST_CHANGES) return undefined;
  }
  return { removed: sorted(removed), added: sorted(added) };
}
