import { type Answer, at, type Check, type Worked } from '#engine';
import { solveArray } from '../arrays/marker.js';
import {
  changedPlaces,
  compareEntries,
  type Entry,
  type Fields,
  isReordering,
  isSameEntry,
  type Row,
  textOf,
  type Values,
} from '../arrays/values.js';
import { exercise } from './exercise.js';
import type { Problem } from './problem.js';
import { pivotPlace } from './schemes.js';

export function solve(problem: Problem, own?: Answer<Row, Fields>): Worked<Row, Fields> {
  const { scheme, select, countFrom } = problem;
  return solveArray(
    exercise(problem),
    ({ array, at: scan }) => {
      const [i, j, pivot] = [scan.i + countFrom, scan.j + countFrom, textOf(scan.pivot)];
      if (select !== undefined)
        return [
          `The wanted entry is ${textOf(at(array, select - 1))}. No entry before it is larger, and none after it is smaller.`,
        ];
      if (scheme === 'hoare')
        return [
          `The scans end with i = ${i} and j = ${j}. No entry up to position ${j} is larger than ${pivot}, and none after it is smaller. The pivot need not be in its sorted place.`,
        ];
      if (scheme === 'three-way')
        return [
          `The entries equal to ${pivot} stand from lt = ${i} to gt = ${j}. The smaller ones are before them, and the larger ones after.`,
        ];
      return [
        `The pivot ${pivot} ends in position ${i}, which is its place in the sorted array. The two sides need not be sorted.`,
      ];
    },
    own?.rows,
  );
}

export function verify(problem: Problem, { steps, fields }: Worked<Row, Fields>): Check[] {
  const { values, select, countFrom, scheme } = problem;
  const arrays: Values[] = [values, ...steps.map(({ cells }) => cells.array ?? [])];
  const last = at(arrays, -1);
  const placeOf = (position = fields.position): number =>
    position ? position.valueOf() - countFrom : (select ?? 0) - 1;
  const [from, to] = [placeOf(fields.lt), placeOf(fields.gt ?? fields.j)];
  const pivot =
    select === undefined ? at(values, pivotPlace(problem, 0, values.length - 1)) : at(last, to);
  const isOnItsSide = (entry: Entry, place: number): boolean => {
    const side = compareEntries(entry, pivot);
    if (place > to) return side >= 0;
    return place < from || (scheme === 'hoare' && select === undefined)
      ? side <= 0
      : isSameEntry(entry, pivot);
  };
  return [
    {
      name: 'swaps',
      claim: `Each row has the same entries as the one before${select === undefined ? ', with two of them swapped' : ''}.`,
      holds: arrays
        .slice(1)
        .every(
          (array, index) =>
            isReordering(array, values) &&
            (select !== undefined || changedPlaces(at(arrays, index), array).length === 2),
        ),
    },
    {
      name: 'partitioned',
      claim:
        'At the end, no entry before the split is larger than the pivot, and none after it is smaller.',
      holds: last.every(isOnItsSide),
    },
  ];
}
