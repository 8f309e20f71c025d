import type { Drawing, Drawings } from '#engine';
import { type DrawnArray, drawnArray } from '../../common/drawn-array.js';
import { arrayDrawing, arrayFrames, type Line, swapBoard } from '../arrays/drawings.js';
import { type Fields, type Row, textOf } from '../arrays/values.js';
import { algorithmFor, partLeft } from './algorithm.js';
import type { Problem } from './problem.js';
import { pivotPlace, type Scan, waitingEnd } from './schemes.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ values }) => values.length,
  given: (problem) => [
    { ...withPivot(problem, 'The array', drawnArray(problem.values.map(textOf))), standsFor: 0 },
  ],
  board: (problem, asked) =>
    swapBoard(
      {
        values: problem.values,
        countFrom: problem.countFrom,
        // In quickselect, the pivot of each call is the student's to find.
        draw: (array) =>
          problem.select === undefined
            ? withPivot(problem, 'Your array', array)
            : arrayDrawing('Your array', array, { countFrom: problem.countFrom }),
        prompt: 'Tap two entries to swap them.',
        nextRow: problem.select === undefined ? undefined : 'Start the next call',
      },
      asked,
    ),
  frames: (problem) =>
    arrayFrames(algorithmFor(problem), (array, { at: scan }, row) => {
      const { select, countFrom } = problem;
      if (row === 0) return withPivot(problem, 'The array', array, []);
      if (select === undefined)
        return withPivot(problem, `After swap ${row}`, array, regionsOf(problem, scan));
      const [from, to] = partLeft(problem, scan) ?? [select - 1, select - 1];
      const pivot = array.findIndex(
        ({ text }, place) => place >= scan.low && text === textOf(scan.pivot),
      );
      return arrayDrawing(`After call ${row}`, array, {
        countFrom,
        pivot,
        regions: [{ from, to, label: from < to ? 'next part' : 'found' }],
      });
    }),
};

/** The first pivot is marked wherever it has gone. */
function withPivot(
  problem: Problem,
  title: string,
  array: DrawnArray,
  regions?: Line['regions'],
): Drawing<'array'> {
  const { countFrom, values } = problem;
  const id = drawnArray(values.map(textOf))[pivotPlace(problem, 0, values.length - 1)]?.id;
  return arrayDrawing(title, array, {
    countFrom,
    regions,
    pivot: array.findIndex((entry) => entry.id === id),
  });
}

function regionsOf(problem: Problem, { low, high, i, j, k, pivot, stage }: Scan): Line['regions'] {
  const { scheme, equal } = problem;
  const region = (
    from: number,
    to: number,
    sign: string,
  ): NonNullable<Line['regions']>[number] => ({ from, to, label: `${sign} ${textOf(pivot)}` });
  if (scheme === 'three-way')
    return [region(low, i - 1, '<'), region(i, k - 1, '='), region(j + 1, high, '>')];
  const small = scheme === 'lomuto' && equal === 'right' ? '<' : '≤';
  const large = scheme === 'lomuto' && equal === 'left' ? '>' : '≥';
  if (stage === 'done') return [region(low, i - 1, small), region(j + 1, high, large)];
  const end = waitingEnd(problem);
  const [from, to] = [end === 'first' ? low + 1 : low, end === 'last' ? high - 1 : high];
  return scheme === 'lomuto'
    ? [region(from, i - 1, small), region(i, j - 1, large)]
    : [region(from, i, small), region(j, to, large)];
}
