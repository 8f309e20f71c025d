import { type Answer, at, type Check, counted, type Worked } from '#engine';
import { solveArray } from '../arrays/marker.js';
import {
  compareEntries,
  type Fields,
  isReordering,
  isSame,
  type Row,
  type Values,
} from '../arrays/values.js';
import { countComparisons, levelsOf } from './algorithm.js';
import { exercise } from './exercise.js';
import { asWritten } from './marker.js';
import type { Problem } from './problem.js';

export function solve(problem: Problem, own?: Answer<Row, Fields>): Worked<Row, Fields> {
  const note = `The sort has ${counted(levelsOf(problem).length, 'level')} and makes ${counted(countComparisons(problem), 'comparison')}. A level makes fewer comparisons than there are entries, so the time is O(n log n).`;
  const sorting = own ? asWritten(problem, own.rows) : problem;
  return solveArray(exercise(sorting), () => [note], own?.rows);
}

/** It merges nothing: a run must be what sorting that part of the given array gives. */
export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const rows = steps.map(({ cells }): Values => cells.array ?? []);
  const levels: Values[] = [problem.values];
  for (const merges of levelsOf(problem)) {
    const after = merges.reduce<Values>(
      (array, { from, to }) =>
        array.toSpliced(from, to - from, ...problem.values.slice(from, to).sort(compareEntries)),
      at(levels, -1),
    );
    if (!isSame(after, at(levels, -1))) levels.push(after);
  }
  const last = rows.at(-1) ?? problem.values;
  return [
    {
      name: 'runs',
      claim: 'After each level, every run is its part of the given array in sorted order.',
      holds:
        rows.length === levels.length - 1 &&
        rows.every((row, index) => isSame(row, at(levels, index + 1))),
    },
    {
      name: 'sorted',
      claim: 'The last row has the given entries, and none is larger than the next.',
      holds:
        isReordering(last, problem.values) &&
        last.slice(1).every((entry, place) => compareEntries(at(last, place), entry) <= 0),
    },
  ];
}
