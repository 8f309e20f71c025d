import type { Drawing, Drawings } from '#engine';
import { type DrawnArray, drawnArray, heapDrawing } from '../../common/drawn-array.js';
import { tally } from '../../common/tally.js';
import { arrayFrames, swapBoard } from '../arrays/drawings.js';
import { type Fields, type Row, textOf } from '../arrays/values.js';
import { algorithmFor } from './algorithm.js';
import { GIVEN_TITLE } from './page.js';
import type { Problem } from './problem.js';
import { siftGoesOn } from './sifts.js';

function tree(title: string, array: DrawnArray): Drawing<'heap'> {
  return { ...heapDrawing(title, array), unordered: true };
}

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ values }) => values.length,
  given: ({ values }) => [{ ...tree(GIVEN_TITLE, drawnArray(values.map(textOf))), standsFor: 0 }],
  board: ({ values, method }, asked) =>
    swapBoard(
      {
        values,
        mayGrow: method === 'insertion',
        draw: (array) => tree('Your array', array),
        prompt: 'Tap two entries to swap them. The swaps of one sift share a row.',
        goesOn: siftGoesOn(method === 'insertion'),
      },
      asked,
    ),
  frames: (problem) =>
    arrayFrames(algorithmFor(problem), (array, { at }, row) => ({
      ...tree(row === 0 ? GIVEN_TITLE : `After row ${row}`, array),
      tallies: [tally('Swaps so far', at.swaps)],
    })),
};
