import {
  about,
  type Asked,
  at,
  type FormOf,
  integer,
  isZero,
  max,
  ONE,
  type SheetText,
  say,
  sum,
  ZERO,
} from '#engine';
import { isWeightless, itemsFigure, ratioOf, ratioGroups } from '../../common/items.js';
import { upTo } from '../../common/numbers.js';
import { namesOf } from '../../common/names.js';
import type { Fields, Problem, Row } from './problem.js';
import { solve } from './solve.js';

const NO_RATIO = ['∞', '+∞', 'inf', 'infinity', 'infinite', 'undefined', 'none', '#div/0!'];
const TOTAL = ['total', 'total value', 'profit', 'total profit'];

export function form({ items, capacity }: Problem): FormOf<Row, Fields> {
  const ratios = items.flatMap((item) => ratioOf(item) ?? []);
  // A fraction in place of a weight, or an inverted ratio, is a mistake to name and not to refuse.
  const weightHints = upTo(capacity);
  const valueHints = upTo(sum(items.map((item) => item.value)));
  return {
    columns: [
      {
        key: 'item',
        label: 'Item',
        type: 'name',
        aliases: ['name', 'object', 'pick', 'chosen'],
        choices: namesOf(items),
      },
      {
        key: 'ratio',
        label: 'Ratio',
        isRatio: true,
        type: 'number',
        aliases: ['value per weight', 'value/weight', 'v/w', 'p/w', 'density', 'unit value'],
        hints: upTo(ratios.reduce(max, ZERO)),
        blanks: items.some(isWeightless) ? NO_RATIO : [],
      },
      {
        key: 'taken',
        label: 'Weight taken',
        isAmount: true,
        type: 'number',
        aliases: ['take', 'amount', 'amount taken', 'weight', 'weight used'],
        vagueHeadings: ['weight'],
        hints: weightHints,
      },
      {
        key: 'fraction',
        label: 'Fraction taken',
        needs: {
          oneOf: ['item', 'ratio', 'taken', 'capacityLeft', 'gain', 'rows.value'],
          because: 'alone is 1 in nearly every row',
        },
        type: 'number',
        isExtra: true,
        aliases: ['part', 'share', 'portion', 'x'],
        hints: upTo(ONE),
      },
      {
        key: 'capacityLeft',
        label: 'Capacity left',
        before: 'Capacity before this row',
        type: 'number',
        aliases: ['left', 'capacity', 'remaining', 'remaining capacity', 'room', 'room left'],
        hints: weightHints,
      },
      {
        key: 'gain',
        label: 'Value taken',
        phrase: 'the value of what you take',
        type: 'number',
        isExtra: true,
        aliases: ['value added', 'value gained', 'row value', 'profit added', 'profit gained'],
        hints: valueHints,
      },
      {
        key: 'value',
        label: 'Running value',
        type: 'number',
        aliases: [...TOTAL, 'running total', 'value so far', 'cumulative', 'cumulative value'],
        vagueHeadings: ['value', 'profit'],
        hints: valueHints,
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'Best value',
        type: 'number',
        aliases: [...TOTAL, 'optimum', 'optimal value', 'maximum value', 'final value', 'answer'],
        hints: valueHints,
      },
    ],
    start: { capacityLeft: capacity, value: ZERO },
  };
}

export function page(problem: Problem, asked: Asked): SheetText<Row> {
  const { items, capacity } = problem;
  const isListed = problem.tieBreak === 'listed';
  return {
    prompt: say`Fill a knapsack of capacity ${capacity} with as much value as possible. You may take part of an item, and get that part of its value.`,
    steps: [
      `Go through the items by ratio (value ÷ weight), highest first.${isListed ? ' Items of equal ratio come in the order given.' : ''}`,
      'Take as much of each item as fits.',
      'For each item write one row: the item, its ratio, the weight taken, the capacity left and the running value.',
      'Then give the best value.',
    ],
    conventions: [
      ...(!isListed && ratioGroups(items).length < items.length
        ? ['Items of equal ratio may come in any order.']
        : []),
      about('value', 'The running value is the value of everything that you have taken so far.'),
      ...(asked.has('fraction')
        ? [
            'The fraction taken is the weight taken ÷ the weight of the item. For a whole item it is 1.',
          ]
        : [about('taken', 'Give the weight that you take, not the fraction of the item.')]),
      'Stop when the knapsack is full or no item is left. You do not have to write more rows after that.',
      'Write fractions exactly, or round the result of a division to 2 decimal places or more. You may continue with a rounded number that you wrote.',
      ...(items.some(isWeightless)
        ? [
            'An item of weight 0 is taken even if the knapsack is full.',
            'Put its row where you like. It has no ratio, and the weight taken is 0.',
          ]
        : []),
      ...(items.some((item) => isZero(item.value))
        ? ['An item of value 0 may be left out. Its row is optional.']
        : []),
    ],
    example: example(problem),
    figures: [itemsFigure(problem)],
    rows: null,
    blankRows: items.length,
  };
}

function example(own: Problem): SheetText<Row>['example'] {
  const capacity = integer(own.capacity.equals(5) ? 7 : 5);
  const items = [
    { name: 'X', weight: integer(6), value: integer(12) },
    { name: 'Y', weight: integer(4), value: integer(14) },
  ];
  return {
    given: say`Row 1 for a capacity of ${capacity}, with X (weight 6, value 12) and Y (weight 4, value 14)`,
    row: at(solve({ items, capacity }).steps, 0).cells,
  };
}
