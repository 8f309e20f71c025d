import { add, at, type Exact, integer, min, type Position, times, ZERO } from '#engine';
import type { Problem, Row } from './problem.js';

export type Rows = readonly Required<Row>[];

/** The matrices from `first` to `last`, counted from 0. */
export interface Chain {
  first: number;
  last: number;
}

/** One way to do the last multiplication of a chain. */
export interface Split {
  /** The last matrix of the left part. */
  after: number;
  left: Exact;
  right: Exact;
  /** The three dimensions of that multiplication. */
  factors: readonly [number, number, number];
  cost: Exact;
}

export function matrixName(index: number): string {
  return `A${index + 1}`;
}

export function chainName({ first, last }: Chain): string {
  return `m[${first + 1}, ${last + 1}]`;
}

/** Row 0 has the chains of two matrices. */
export function chainAt({ row, index }: Pick<Position<Row>, 'row' | 'index'>): Chain {
  return { first: index, last: index + row + 1 };
}

/** A single matrix is in row -1. */
export function placeOf({ first, last }: Chain): { row: number; index: number } {
  return { row: last - first - 1, index: first };
}

export function costOf(rows: Rows, first: number, last: number): Exact {
  return first === last ? ZERO : at(at(rows, last - first - 1).costs, first);
}

export function product([a, b, c]: Split['factors']): Exact {
  return integer(a * b * c);
}

export function splitOf(
  { dimensions }: Problem,
  rows: Rows,
  { first, last }: Chain,
  after: number,
): Split {
  const [left, right] = [costOf(rows, first, after), costOf(rows, after + 1, last)];
  const factors = [
    at(dimensions, first),
    at(dimensions, after + 1),
    at(dimensions, last + 1),
  ] as const;
  return { after, left, right, factors, cost: add(add(left, right), product(factors)) };
}

export function splitsOf(problem: Problem, rows: Rows, chain: Chain): Split[] {
  return times(chain.last - chain.first, (offset) =>
    splitOf(problem, rows, chain, chain.first + offset),
  );
}

export function leastCost(splits: readonly Split[]): Exact {
  return splits.map(({ cost }) => cost).reduce(min);
}
