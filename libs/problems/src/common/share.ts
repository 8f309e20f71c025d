import { type Exact, isZero, max, min, ZERO } from '#engine';

const STEPS = 10_000n;

/** For drawing only: part ÷ whole to four places. Neither is negative. */
export function shareOf(part: Exact, whole: Exact): number {
  if (isZero(whole)) return isZero(part) ? 0 : Number(STEPS);
  return Number((part.n * whole.d * STEPS) / (part.d * whole.n)) / Number(STEPS);
}

/** Where a point lies on an axis. A student may write one that is off it, which is drawn at its end. */
export function placeOn(point: Exact, first: Exact, last: Exact): number {
  const length = last.sub(first);
  return shareOf(min(max(point.sub(first), ZERO), length), length);
}
