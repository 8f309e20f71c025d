import { at, type Exact, leastCommonMultiple, ratio } from '#engine';
import type { Comparison, Run } from './heuristic.js';

/** How far a run has got. Sets of rows are bit masks, since an instance has at most 16 rows. */
export interface Progress {
  uses: number;
  /** The result so far, scaled to a whole number: there may be 2^16 runs to compare. */
  value: bigint;
  /** The row that is taken only in part, which ends the run. */
  split?: number;
}

export interface GreedyRule<State extends Progress> {
  start: State;
  /** The rows that may be taken next. */
  options: (state: State) => number[];
  /** The option of lowest rank is taken. Equal ranks are a tie. */
  rank: (row: number, state: State) => number;
  take: (state: State, row: number) => State;
}

/** Where a greedy rule ends up under every tie-break. Only the set taken matters, not its order. */
export function everyRun<State extends Progress>(rule: GreedyRule<State>): State[] {
  const seen = new Set<number>();
  const ends: State[] = [];
  const visit = (state: State): void => {
    const options = state.split === undefined ? rule.options(state) : [];
    if (options.length === 0) ends.push(state);
    const ranks = options.map((row) => rule.rank(row, state));
    const lowest = Math.min(...ranks);
    options.forEach((row, place) => {
      if (ranks[place] !== lowest || seen.has(state.uses | (1 << row))) return;
      const next = rule.take(state, row);
      if (next.split === undefined) seen.add(next.uses);
      visit(next);
    });
  };
  visit(rule.start);
  return ends;
}

/** The least number that makes all of these whole. */
export function scaleFor(values: readonly Exact[]): bigint {
  return values.map(({ d }) => d).reduce(leastCommonMultiple);
}

export function scaled({ s, n, d }: Exact, scale: bigint): bigint {
  return (s * n * scale) / d;
}

/** For each item, how many come strictly before it. */
export function ranksOf<T>(items: readonly T[], order: (a: T, b: T) => number): number[] {
  return items.map((item) => items.filter((other) => order(other, item) < 0).length);
}

export function compareRuns<State extends Progress>(
  ends: readonly State[],
  optimal: State,
  scale: bigint,
  describe: (end: State) => Omit<Run, 'result' | 'uses'>,
): Comparison {
  const runOf = (end: State): Run => ({
    ...describe(end),
    result: ratio(end.value, scale),
    uses: end.uses,
  });
  return {
    optimal: runOf(optimal),
    worst: runOf(leastBy(ends, ({ value }) => value)),
    best: runOf(leastBy(ends, ({ value }) => -value)),
    nearest: (claim) => {
      const target = claim.s * claim.n * scale;
      const distance = ({ value }: State): bigint => {
        const gap = value * claim.d - target;
        return gap < 0n ? -gap : gap;
      };
      return ratio(leastBy(ends, distance).value, scale);
    },
  };
}

export function leastBy<T>(items: readonly T[], measure: (item: T) => bigint): T {
  let least = { item: at(items, 0), size: measure(at(items, 0)) };
  for (const item of items) {
    const size = measure(item);
    if (size < least.size) least = { item, size };
  }
  return least.item;
}
