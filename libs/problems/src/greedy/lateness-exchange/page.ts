import { type FormOf, integer, type SheetText } from '#engine';
import { namesOf } from '../../common/names.js';
import { exampleNames, SPARE_ROWS } from '../scheduling/jobs.js';
import {
  jobsFigure,
  MAX_LATENESS_ALIASES,
  maxLatenessOf,
  timeHints,
} from '../scheduling/lateness.js';
import type { Fields, Problem, Row } from './problem.js';

export function form({ order }: Problem): FormOf<Row, Fields> {
  const names = namesOf(order);
  const choices = names.toSorted();
  return {
    columns: [
      {
        key: 'swap',
        label: 'Swap',
        phrase: 'the two jobs',
        type: 'names',
        length: 2,
        choices,
        aliases: ['swapped', 'jobs swapped', 'pair', 'inversion', 'exchange'],
      },
      {
        key: 'order',
        label: 'Order after',
        before: 'Order before the swap',
        phrase: 'the order after it',
        type: 'names',
        ordered: true,
        length: order.length,
        choices,
        aliases: ['new order', 'schedule', 'new schedule', 'schedule after', 'sequence'],
      },
      {
        key: 'maxLateness',
        label: 'Maximum lateness',
        phrase: 'the maximum lateness after it',
        type: 'number',
        aliases: [...MAX_LATENESS_ALIASES, 'lateness'],
        hints: timeHints(order),
      },
    ],
    fields: [],
    // The number of pairs, since a limit that came from the inversions would give their number away.
    maxRows: (order.length * (order.length - 1)) / 2 + SPARE_ROWS,
    start: { order: names, maxLateness: maxLatenessOf(order) },
  };
}

export function page({ order }: Problem): SheetText<Row> {
  const [first, second] = exampleNames(namesOf(order));
  const hasTie = new Set(order.map(({ deadline }) => deadline.toFraction())).size < order.length;
  return {
    prompt:
      'One machine runs these jobs in the order shown. Turn this order into earliest deadline first, by swaps.',
    steps: [
      'Find an inversion: two jobs next to each other, where the first has the later deadline.',
      'Swap these two jobs. Repeat until no inversion is left.',
      'For each swap write one row: the two jobs, the order after it, and the maximum lateness of that order.',
    ],
    conventions: [
      'If several pairs of neighbours are inversions, swap any one of them.',
      ...(hasTie ? ['Jobs with equal deadlines are not an inversion.'] : []),
      'The first job starts at time 0. Each other job starts when the one before it finishes.',
      'Lateness is the finish minus the deadline, or 0 for a job that is on time.',
    ],
    example: {
      given: `Row 1 for ${first} (length 4, deadline 5) and then ${second} (length 3, deadline 4)`,
      row: { swap: [first, second], order: [second, first], maxLateness: integer(2) },
    },
    figures: [jobsFigure('Given, in the starting order', order)],
    rows: null,
  };
}
