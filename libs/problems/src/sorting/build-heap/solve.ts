import { type Answer, at, type Check, counted, type Worked } from '#engine';
import { solveArray } from '../arrays/marker.js';
import {
  compareEntries,
  type Fields,
  isReordering,
  type Row,
  type Values,
} from '../arrays/values.js';
import { exercise } from './exercise.js';
import type { Problem } from './problem.js';
import { siftBetween } from './sifts.js';

export function solve(problem: Problem, own?: Answer<Row, Fields>): Worked<Row, Fields> {
  const cost =
    problem.method === 'insertion'
      ? 'Most entries start far from the root, so building by insertion can take O(n log n) swaps.'
      : 'Most entries start near the leaves and cannot sink far, so building bottom-up takes O(n) swaps.';
  return solveArray(
    exercise(problem),
    (end) => [
      `The ${problem.order}-heap is finished after ${counted(end.at.swaps, 'swap')}. ${cost}`,
    ],
    own?.rows,
  );
}

export function verify(
  { values, order, method }: Problem,
  { steps, fields }: Worked<Row, Fields>,
): Check[] {
  const arrays: Values[] = [values, ...steps.map(({ cells }) => cells.array ?? [])];
  const paths = arrays
    .slice(1)
    .map((array, index) => siftBetween(at(arrays, index), array, method === 'insertion'));
  const heap = at(arrays, -1);
  const sign = order === 'max' ? 1 : -1;
  return [
    {
      name: 'sifts',
      claim:
        'Each row moves one entry along one path of the tree, and the lengths of the paths add up to the swaps.',
      holds:
        paths.reduce((total, path) => total + (path ? path.length - 1 : NaN), 0) ===
        fields.swaps?.valueOf(),
    },
    {
      name: 'heap-order',
      claim: `The last row has the given entries, and no child is ${order === 'max' ? 'larger' : 'smaller'} than its parent.`,
      holds:
        isReordering(heap, values) &&
        heap
          .slice(1)
          .every((entry, index) => sign * compareEntries(entry, at(heap, index >> 1)) <= 0),
    },
  ];
}
