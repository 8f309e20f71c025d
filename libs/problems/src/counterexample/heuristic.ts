import { type Exact, listed } from '#engine';
import type { Tree } from '../common/tree.js';

export const MAX_INSTANCE_ROWS = 16;

export type Row = { start?: Exact; finish?: Exact; weight?: Exact; value?: Exact };
export type Fields = { capacity?: Exact; greedy?: Exact; optimal?: Exact };

export interface Instance {
  /** Each row's numbers in column order, with the row's place in the marked table. */
  rows: readonly { place: number; numbers: readonly Exact[] }[];
  capacity: Exact;
}

export interface Run {
  result: Exact;
  /** What was done, to follow "The heuristic": "takes rows 1 and 3". */
  description: string;
  /** The rows that it takes, wholly or in part, as bits. */
  uses: number;
  /** The row that it takes only in part, and the weight of that part. */
  part?: { index: number; weight: Exact };
  /** For a run that merges. */
  tree?: Tree;
}

export interface Comparison {
  optimal: Run;
  /** The heuristic under its least and its most fortunate tie-break. */
  worst: Run;
  best: Run;
  /** Of the results that some tie-break gives, the one nearest to a claim. */
  nearest: (claim: Exact) => Exact;
}

/** A heuristic, and the optimum that it is held against. */
export interface Heuristic {
  columns: readonly (keyof Row)[];
  hasCapacity: boolean;
  /** A result comes from a division, so it may be typed rounded. */
  divides: boolean;
  /** The problem and the heuristic, as the prompt states them. */
  setting: string;
  conventions: string[];
  /** What a result counts: "the number of activities". */
  measure: string;
  noun: string;
  /** Why the heuristic goes wrong on the instance that `construct` makes. */
  insight: string;
  /** What `construct` needs: the rows, the least number, and the width of the range. */
  needs: { rows: number; floor: number; width: number };
  /** Why the heuristic cannot lose with this many rows, if there is such a reason. */
  checkSize?: (size: number) => string | undefined;
  /** At a size that `checkSize` allows, any positive numbers make it lose. */
  losesOnAny?: boolean;
  /** A losing instance in whole numbers, whose least is `min` and greatest `max`. */
  construct: (size: number, min: number, max: number) => { rows: number[][]; capacity?: number };
  /** The column that makes a row meaningless, and why. */
  checkRow: (numbers: readonly Exact[]) => { column: keyof Row; reason: string } | undefined;
  /** Follows every tie-break. */
  run: (instance: Instance) => Comparison;
  /** By other methods than `run`, breaking ties in the order of the rows. */
  recompute: (instance: Instance) => { greedy: Exact; optimal: Exact };
}

/** "rows 1 and 3", for the rows whose bits are set. */
export function rowsIn(mask: number, { rows }: Instance): string {
  const places = rows.filter((_, index) => mask & (1 << index)).map(({ place }) => `${place}`);
  return places.length === 0
    ? 'nothing'
    : `${places.length > 1 ? 'rows' : 'row'} ${listed(places)}`;
}
