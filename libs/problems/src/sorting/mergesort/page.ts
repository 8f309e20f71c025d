import { about, at, type FormOf, integer, type Line, type SheetText } from '#engine';
import { movesNothing, rowsFrom } from '../arrays/algorithm.js';
import { arrayFigure } from '../arrays/drawings.js';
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
import { algorithmFor, levelsOf } from './algorithm.js';
import type { Problem } from './problem.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const comparisons = countField(
    'comparisons',
    'Comparisons',
    'the number of comparisons in the whole sort',
    ['compares', 'total comparisons'],
  );
  return arrayForm(problem.values, {
    phrase: 'the whole array after its merges',
    fields: [{ ...comparisons, isExtra: !movesNothing(algorithmFor(problem)) }],
  });
}

export function page(problem: Problem): SheetText<Row> {
  const { values, method, largerHalf } = problem;
  const isUneven = !Number.isInteger(Math.log2(values.length));
  const unevenLines: Line[] =
    method === 'top-down'
      ? [
          `If a part has an odd number of entries, its ${largerHalf} half gets the extra one.`,
          about(
            'array',
            'A level is all the merges at one depth of the splitting. The deepest level comes first.',
          ),
        ]
      : ['The last run may be shorter. If it has no partner, it stays as it is in that level.'];
  const usual = [7, 2, 9, 4].map(integer);
  const shown = isSame(usual, values) ? [8, 3, 5, 1].map(integer) : usual;
  return {
    prompt: `Sort this array with ${method} mergesort, the smallest entry first.`,
    steps: [
      ...(method === 'top-down'
        ? [
            'Split the array into halves, and those into halves, until each part has one entry.',
            'Merge the halves again, level by level, from the smallest parts up.',
          ]
        : [
            'Merge neighbouring entries into runs of 2, from the left.',
            'Merge those into runs of 4, then 8, and so on. Each size is one level.',
          ]),
      'For each level write one row: the whole array after its merges.',
      about('comparisons', 'Then give the number of comparisons in the whole sort.'),
    ],
    conventions: [
      'To merge two runs, take the smaller of their front entries, again and again. When one run is used up, copy the rest of the other.',
      ...(isUneven ? unevenLines : []),
      about(
        'array',
        'Do not write rows for the splitting. You may write or leave out a level that changes nothing. You may also write the whole array after every merge.',
      ),
      about(
        'comparisons',
        `Count one comparison each time you compare two front entries.${hasRepeats(values) ? ' If they are equal, take the left one.' : ''}`,
      ),
    ],
    example: {
      given: `Row 1 for the array ${shown.map(textOf).join(', ')}`,
      row: { array: asCell(at(rowsFrom(algorithmFor({ ...problem, values: shown })), 0).array) },
    },
    figures: [arrayFigure(values)],
    rows: null,
    blankRows: levelsOf(problem).length,
  };
}
