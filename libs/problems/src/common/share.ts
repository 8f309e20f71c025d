import { type Exact, isZero } from '#engine';

const STEPS = 10_000n;

/** For drawing only: part ÷ whole to four places. Neither is negative. */
export function shareOf(part: Exact, whole: Exact): number {
  if (isZero(whole)) return isZero(part) ? 0 : Number(STEPS);
  return Number((part.n * whole.d * STEPS) / (part.d * whole.n)) / Number(STEPS);
}
