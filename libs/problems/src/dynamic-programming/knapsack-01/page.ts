import {
  boxesUnder,
  MAX_BOXES,
  times,
  about,
  type FormOf,
  integer,
  isZero,
  type SheetText,
  say,
  sum,
} from '#engine';
import { isWeightless, itemsFigure, ratioGroups } from '../../common/items.js';
import { hintsFor } from '../../common/numbers.js';
import { namesOf } from '../../common/names.js';
import type { Problem } from './problem.js';
import type { Fields, Row } from './table.js';

/**
 * The form has no starting row: the reader would drop a first row of zeros, which is a right first
 * row when that item does not fit. The marker tells the two apart.
 */
export function form({ items, limit }: Problem): FormOf<Row, Fields> {
  const values = items.map((item) => item.value);
  const hints = hintsFor(values, sum(values));
  const choices = namesOf(items);
  return {
    columns: [
      {
        key: 'item',
        label: 'Item',
        type: 'name',
        aliases: ['name', 'object'],
        choices,
        // How the starting row of zeros is labelled.
        blanks: ['0', 'none', '∅', '{}'].filter(
          (word) => !choices.some((name) => name.toLowerCase() === word),
        ),
        given: true,
      },
      {
        key: 'best',
        label: 'Best value at each capacity',
        phrase: `the best value at every capacity from 0 to ${limit}, using only that item and those above it`,
        type: 'numbers',
        aliases: ['best value', 'best values', 'values', 'entries', 'table', 'dp', 'opt'],
        ordered: true,
        length: limit + 1,
        ...(limit < MAX_BOXES && boxesUnder(times(limit + 1, String))),
        hints: { ...hints, fits: ({ length }) => length === limit + 1 || length === limit },
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'Optimal value',
        type: 'number',
        aliases: [
          'best value',
          'optimum',
          'maximum value',
          'max value',
          'total value',
          'answer',
          'profit',
        ],
        hints,
      },
      {
        key: 'chosen',
        label: 'Items chosen',
        phrase: 'an optimal set of items',
        type: 'names',
        aliases: ['chosen items', 'items', 'subset', 'optimal subset', 'set', 'selected', 'taken'],
        choices,
      },
      {
        key: 'greedyValue',
        label: 'Greedy value',
        phrase: 'the value that greedy gets',
        type: 'number',
        aliases: ['greedy', 'greedy total', 'greedy result', 'ratio greedy'],
        // The fractional knapsack's value is a mistake to name, so it must be readable.
        hints: { ...hints, whole: false },
      },
    ],
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { items, limit } = problem;
  return {
    prompt: say`Fill a knapsack of capacity ${limit} with as much value as possible, by dynamic programming. Each item is taken whole or not at all, and at most once.`,
    steps: [
      say`For each item write one row: the best value at every capacity from 0 to ${limit}, using only that item and those above it.`,
      'Then give the optimal value, and a set of items that has this value.',
      'Also give the value that the greedy rule gets.',
    ],
    conventions: [
      `Keep the items in the order given. A row has ${limit + 1} ${limit === 0 ? 'entry' : 'entries'}, from the smallest capacity to the largest.`,
      'The knapsack does not have to be full.',
      'The row above the first is all zeros. You do not have to write it.',
      about('chosen', 'Any optimal set of items is right. For the empty set write "none".'),
      about(
        'greedyValue',
        `The greedy rule goes through the items by value ÷ weight, highest first. It takes each one that still fits, and skips the others.${ratioGroups(items).length < items.length ? ' Equal ratios may come in any order.' : ''}`,
      ),
      ...(items.some(isWeightless) ? ['An item of weight 0 always fits, even at capacity 0.'] : []),
      ...(items.some((item) => isZero(item.value))
        ? [about('chosen', 'An item of value 0 may be chosen or not.')]
        : []),
    ],
    example: example(problem),
    figures: [itemsFigure(problem)],
    rows: items.length,
    given: items.map(({ name }, index) => ({ row: index + 1, cells: { item: name } })),
  };
}

/** Its capacity is never the problem's own. */
function example({ limit }: Problem): SheetText<Row>['example'] {
  const best = limit === 5 ? [0, 0, 3, 4, 4, 7, 7] : [0, 0, 3, 4, 4, 7];
  return {
    given: `Row 2 for a capacity of ${best.length - 1}, with X (weight 2, value 3) and then Y (weight 3, value 4)`,
    row: { item: 'Y', best: best.map(integer) },
  };
}
