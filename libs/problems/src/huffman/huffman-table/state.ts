import { type Exact, without } from '#engine';

/** The table between two rows. */
export interface State {
  /** The weights left, ascending, without dummies. */
  pool: readonly Exact[];
  total: Exact;
  k: number;
  /** The dummies that the next merge takes. Only the first takes any. */
  dummies: number;
  lastSum?: Exact;
}

/** One merge, before its sum goes back into the list. */
export interface Merge {
  picked: readonly Exact[];
  rest: readonly Exact[];
}

/** How many real weights the next merge takes. */
export function takeCount({ pool, k, dummies }: State): number {
  return Math.min(k - dummies, pool.length);
}

export function mergeOf({ pool }: State, picked: readonly Exact[]): Merge {
  return { picked, rest: without(pool, picked) };
}
