// A ratio has no cell of its own, so one that is miscalculated shows in every gain of its item.
import { compare, equal, isZero, ZERO } from '#engine';
import { gainOf, type Pair, type RankedItem } from './load.js';
import { hasKnownWrongGain } from './mistakes.js';
import type { Row } from './problem.js';

/** Each of the two items, with the ratio that would give the row's wrong gain. */
export function ratiosBehind(pair: Pair, row: Required<Row>): RankedItem[] {
  const { amount, gain } = row;
  if (isZero(amount) || equal(gain, gainOf(pair, amount)) || hasKnownWrongGain(pair, row))
    return [];
  const gap = gain.div(amount);
  return [
    { ...pair.out, ratio: pair.in.ratio.sub(gap) },
    { ...pair.in, ratio: pair.out.ratio.add(gap) },
  ].filter(({ ratio }) => compare(ratio, ZERO) > 0);
}

export function withOwnRatio(pair: Pair, own: RankedItem): Pair {
  const asWorked = (item: RankedItem): RankedItem => (item.place === own.place ? own : item);
  return { out: asWorked(pair.out), in: asWorked(pair.in) };
}
