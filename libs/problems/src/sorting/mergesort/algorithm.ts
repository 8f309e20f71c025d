import { at, listed, times } from '#engine';
import type { Algorithm, Step } from '../arrays/algorithm.js';
import { compareEntries, type Entry, isSame, textOf, type Values } from '../arrays/values.js';

export interface Sorting {
  values: Values;
  method: 'top-down' | 'bottom-up';
  largerHalf: 'left' | 'right';
  /** Set for a table with a row for each merge: in the order of the recursive calls, or of the levels. */
  singleMerges?: 'by-calls' | 'by-levels';
}

/** Two runs side by side: one from `from`, and one from `middle` up to but not including `to`. */
export interface Merge {
  from: number;
  middle: number;
  to: number;
}
export type Combine = (left: Values, right: Values) => Values;

/**
 * The merges of each level, the lowest first. Where the halves are uneven, a short branch may be drawn
 * level with the other parts of its depth, or with those of its size. `early` is the second way.
 * With `singleMerges`, each merge stands as a level of its own.
 */
export function levelsOf(
  { values: { length }, method, largerHalf, singleMerges }: Sorting,
  early = false,
): Merge[][] {
  const heightOf = (size: number): number => Math.ceil(Math.log2(size));
  const levels = times(heightOf(length), (): Merge[] => []);
  const split = (from: number, to: number, level: number): void => {
    if (to - from < 2) return;
    const half = (to - from + (largerHalf === 'left' ? 1 : 0)) >> 1;
    const middle = from + (method === 'top-down' ? half : 2 ** level);
    if (middle < to) at(levels, early ? heightOf(to - from) - 1 : level).push({ from, middle, to });
    split(from, Math.min(middle, to), level - 1);
    split(middle, to, level - 1);
  };
  split(0, length, levels.length - 1);
  if (!singleMerges) return levels;
  const merges = levels.flat();
  // A call returns after those to its left, and after those inside it.
  if (singleMerges === 'by-calls') merges.sort((a, b) => a.to - b.to || b.from - a.from);
  return merges.map((merge) => [merge]);
}

/** `tail` is what is left of one run when the other is used up. */
export function mergeOf(left: Values, right: Values): { head: Values; tail: Values } {
  const head: Entry[] = [];
  let [i, j] = [0, 0];
  while (i < left.length && j < right.length) {
    head.push(compareEntries(at(left, i), at(right, j)) <= 0 ? at(left, i++) : at(right, j++));
  }
  return { head, tail: i < left.length ? left.slice(i) : right.slice(j) };
}

const merged: Combine = (left, right) => {
  const { head, tail } = mergeOf(left, right);
  return [...head, ...tail];
};

export function runsOf(array: Values, { from, middle, to }: Merge): [Values, Values] {
  return [array.slice(from, middle), array.slice(middle, to)];
}

export function runText(run: Values): string {
  return `[${run.map(textOf).join(' ')}]`;
}

function afterLevel(array: Values, merges: readonly Merge[], combine: Combine): Values {
  const after = [...array];
  for (const merge of merges) {
    combine(...runsOf(array, merge)).forEach((entry, place) => (after[merge.from + place] = entry));
  }
  return after;
}

/** It stands at the number of levels that are done. */
export function algorithmFor(problem: Sorting, combine = merged): Algorithm<number> {
  const levels = levelsOf(problem);
  const early =
    problem.method === 'top-down' && !problem.singleMerges ? levelsOf(problem, true) : levels;
  return {
    start: { array: problem.values, at: 0 },
    next: ({ array, at: level }) => {
      const usual = levels[level];
      if (!usual) return [];
      const step = (merges: readonly Merge[]): Step<number> => ({
        array: afterLevel(array, merges, combine),
        at: level + 1,
        why: () =>
          `${problem.singleMerges ? 'Merge' : `Level ${level + 1}: merge`} ${listed(merges.map((merge) => runsOf(array, merge).map(runText).join(' with ')))}.`,
      });
      const first = step(usual);
      const ahead = at(early, level).filter(
        ({ from, to }) => !usual.some((merge) => merge.from <= from && to <= merge.to),
      );
      if (ahead.length === 0) return [first];
      const second = step([...usual, ...ahead]);
      return isSame(first.array, second.array) ? [first] : [first, second];
    },
  };
}

export function countComparisons(problem: Sorting): number {
  let [array, count] = [problem.values, 0];
  for (const merges of levelsOf(problem)) {
    for (const merge of merges) count += mergeOf(...runsOf(array, merge)).head.length;
    array = afterLevel(array, merges, merged);
  }
  return count;
}
