import { at, compare, type Drawing, equal, type Exact, listed } from '#engine';
import type { Tree } from '../../common/tree.js';

export const MAX_INSTANCE_ROWS = 16;

/** The vertices that an invented graph may use. It goes from the first to the last. */
export const VERTICES = ['S', 'A', 'B', 'C', 'D', 'E', 'F', 'T'];

type NumberColumn =
  'start' | 'finish' | 'weight' | 'value' | 'coin' | 'length' | 'deadline' | 'page';
export type Row = { [Key in NumberColumn]?: Exact } & { from?: string; to?: string };

/** The one number that some instances have besides their rows. */
export type Given = 'capacity' | 'amount' | 'cacheSize';
export type Fields = { [Key in Given | 'greedy' | 'optimal']?: Exact };

export interface Instance {
  /** Each row's numbers in column order, with its place in the marked table. A vertex is its index. */
  rows: readonly { place: number; numbers: readonly Exact[] }[];
  given: Exact;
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
  /** For a run that decides on an order: the indexes of the rows, in that order. */
  order?: readonly number[];
}

export interface Comparison {
  optimal: Run;
  /** The heuristic under its least and its most fortunate tie-break. */
  worst: Run;
  best: Run;
  /** The claim, if some tie-break gives it. Otherwise another result: the nearest, if it may be rounded. */
  nearest: (claim: Exact) => Exact;
}

/** A heuristic, and the optimum that it is held against. */
export interface Heuristic {
  columns: readonly (keyof Row)[];
  given?: Given;
  /** The settings that it takes, besides those of every heuristic. */
  takes?: readonly ('touching' | 'fractional' | 'k')[];
  /** The order of the rows is part of the instance. */
  isOrdered?: boolean;
  /** It never meets a tie. */
  hasNoTies?: boolean;
  /** Its numbers count or name things, so its own conventions say what they may be. */
  hasNoFractions?: boolean;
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
  needs: {
    rows: number;
    floor: number;
    width: number;
    /** The most that a number may be. */
    ceiling?: number;
    /** Two numbers that must both lie in the range. */
    around?: readonly [number, number];
  };
  /** Why the heuristic cannot lose with this many rows, if there is such a reason. */
  checkSize?: (size: number) => string | undefined;
  /** So many instances make it lose that finding one shows little. The work is in its results. */
  losesOften?: boolean;
  /** A losing instance in whole numbers, whose least is `min` and greatest `max`. */
  construct: (size: number, min: number, max: number) => { rows: number[][]; given?: number };
  /** The column that makes a row meaningless, and why. */
  checkRow: (numbers: readonly Exact[]) => { column: keyof Row; reason: string } | undefined;
  /** Why sound rows still make no instance, if they do not. */
  checkInstance?: (instance: Instance) => string | undefined;
  /** Follows every tie-break. */
  run: (instance: Instance) => Comparison;
  /** By other methods than `run`, breaking ties in the order of the rows. */
  recompute: (instance: Instance) => { greedy: Exact; optimal: Exact };
  /** What a row of our own instance is for, where it does not help to say which run takes it. */
  explainRow?: (index: number, runs: Comparison, instance: Instance) => string;
  /** One of the two runs, when `done` rows of the instance have been written. */
  draw: (title: string, instance: Instance, run: Run, done: number) => Drawing;
}

/** "rows 1 and 3", for the rows whose bits are set. */
export function rowsIn(mask: number, { rows }: Instance): string {
  const places = rows.filter((_, index) => mask & (1 << index)).map(({ place }) => `${place}`);
  return places.length === 0
    ? 'nothing'
    : `${places.length > 1 ? 'rows' : 'row'} ${listed(places)}`;
}

export function rowName(index: number): string {
  return `Row ${index + 1}`;
}

export function takes({ uses }: Run, index: number): boolean {
  return (uses & (1 << index)) !== 0;
}

/** For a heuristic that seeks the least result, and whose runs are few enough to list. */
export function compareWithLeast(runs: readonly Run[], optimal: Run): Comparison {
  const ranked = runs.toSorted((a, b) => compare(a.result, b.result));
  const worst = at(ranked, -1);
  return {
    optimal,
    worst,
    best: at(ranked, 0),
    nearest: (claim) => (runs.some(({ result }) => equal(result, claim)) ? claim : worst.result),
  };
}
