import { about, at, type FormOf, integer, type SheetText } from '#engine';
import { heapFigure } from '../../common/heap-figure.js';
import { movesNothing, rowsFrom } from '../arrays/algorithm.js';
import {
  arrayForm,
  asCell,
  countField,
  type Fields,
  hasRepeats,
  isSame,
  type Row,
  textOf,
} from '../arrays/values.js';
import { algorithmFor, turnsOf } from './algorithm.js';
import type { Problem } from './problem.js';

export const GIVEN_TITLE = 'The array as a tree';

export function form(problem: Problem): FormOf<Row, Fields> {
  const swaps = countField('swaps', 'Swaps', 'the number of swaps in all', [
    'exchanges',
    'total swaps',
  ]);
  return arrayForm(problem.values, {
    phrase: 'the whole array after it',
    result: 'the array of the finished heap',
    fields: [{ ...swaps, isExtra: !movesNothing(algorithmFor(problem)) }],
  });
}

export function page(problem: Problem): SheetText<Row> {
  const { values, order, method } = problem;
  const [high, low] = order === 'max' ? ['larger', 'smaller'] : ['smaller', 'larger'];
  const isUp = method === 'insertion';
  const usual = [4, 6, 1, 9, 2].map(integer);
  const shown = isSame(usual, values) ? [5, 7, 2, 8, 3].map(integer) : usual;
  return {
    prompt: `Turn this array into a ${order}-heap, ${isUp ? 'by inserting its entries one by one' : 'bottom-up'}.`,
    steps: [
      isUp
        ? 'Go through the entries from left to right. Each one joins the heap of the entries before it.'
        : 'Go through the entries that have a child, from the last one back to the root.',
      isUp
        ? `Sift each one up: it changes places with its parent while the parent is ${low}.`
        : `Sift each one down: it changes places with its ${high} child while that child is ${high} than it.`,
      'For each sift write one row: the whole array after it.',
      about('swaps', 'Then give the number of swaps in all.'),
    ],
    conventions: [
      'The array is in level order. The root is in position 1, and the children of position i are in 2i and 2i + 1.',
      about(
        'array',
        'You may write or leave out a sift that moves nothing. You may also write a row after every swap.',
      ),
      ...(isUp ? [about('array', 'You may leave out the entries that are not inserted yet.')] : []),
      ...(hasRepeats(values)
        ? [
            `A sift stops at an equal entry.${isUp ? '' : ' If two children are equal, use either one.'}`,
          ]
        : []),
    ],
    example: {
      given: `Row 1 for the array ${shown.map(textOf).join(', ')}`,
      row: { array: asCell(at(rowsFrom(algorithmFor({ ...problem, values: shown })), 0).array) },
    },
    figures: [heapFigure(GIVEN_TITLE, values.map(textOf))],
    rows: null,
    blankRows: turnsOf(problem).length,
  };
}
