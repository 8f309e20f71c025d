import { about, at, type FormOf, format, integer, type SheetText, say, sum } from '#engine';
import { isWeightless } from '../../common/items.js';
import { upTo } from '../../common/numbers.js';
import { namesOf } from '../../common/names.js';
import { type Fields, type Problem, type Row, withLoad } from './problem.js';
import { solve } from './solve.js';

const TOTAL = ['total', 'total value', 'profit', 'load value'];

export function form({ items, capacity, startValue }: Problem): FormOf<Row, Fields> {
  const choices = namesOf(items);
  const hints = upTo(sum(items.map((item) => item.value)));
  return {
    columns: [
      {
        key: 'out',
        label: 'Out',
        phrase: 'the item that goes out',
        type: 'name',
        aliases: ['item out', 'take out', 'remove', 'removed', 'replace', 'from'],
        choices,
      },
      {
        key: 'in',
        label: 'In',
        phrase: 'the item that comes in',
        type: 'name',
        aliases: ['item in', 'put in', 'add', 'added', 'by', 'with', 'to'],
        choices,
      },
      {
        key: 'amount',
        label: 'Amount',
        isAmount: true,
        type: 'number',
        aliases: ['weight', 'weight moved', 'moved', 'amount moved', 'quantity'],
        hints: upTo(capacity),
      },
      {
        key: 'gain',
        label: 'Gain',
        type: 'number',
        aliases: ['gained', 'value gained', 'increase', 'improvement', 'change', 'delta'],
        hints,
      },
      {
        key: 'value',
        label: 'Value after',
        phrase: 'the value of the load after it',
        type: 'number',
        aliases: [...TOTAL, 'new value', 'running value', 'running total'],
        hints,
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'Best value',
        type: 'number',
        aliases: [...TOTAL, 'optimum', 'optimal value', 'maximum value', 'final value', 'answer'],
        hints,
      },
    ],
    start: { value: startValue },
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { items, capacity, load, startValue } = problem;
  return {
    prompt: say`A knapsack of capacity ${capacity} is full, and its load is worth ${startValue}. Improve the load by exchanging items, or parts of items.`,
    steps: [
      'Take out some weight of one item. Put in the same weight of an item with a higher ratio (value ÷ weight).',
      'Move as much as you can: until the first item is all out, or the second is all in.',
      'Repeat until no such exchange is possible.',
      'For each exchange write one row: the item that goes out, the item that comes in, the amount, the gain, and the value of the load after it.',
      'Then give the best value.',
    ],
    conventions: [
      'You may exchange any item in the load for any item with a strictly higher ratio. Any order and any number of such exchanges is right.',

      about('amount', 'The amount is the weight that you exchange.'),
      about('gain', 'The gain is the value that comes in minus the value that goes out.'),
      'Write fractions exactly, or round ratios, gains and values to 2 decimal places or more. You may continue with a rounded number.',
      ...(items.some(isWeightless)
        ? [
            'An item of weight 0 is always in the load, with its whole value. It is never exchanged.',
          ]
        : []),
    ],
    example: example(problem),
    figures: [
      {
        type: 'table',
        title: say`Items, for a capacity of ${capacity}`,
        headings: ['Item', 'Weight', 'Value', 'Weight in the load'],
        rows: items.map(({ name, weight, value }, index) => [
          name,
          ...[weight, value, at(load.amounts, index)].map(format),
        ]),
      },
    ],
    rows: null,
  };
}

function example(own: Problem): SheetText<Row>['example'] {
  const held = integer(own.capacity.equals(6) ? 4 : 5);
  const items = [
    { name: 'X', weight: integer(6), value: integer(12) },
    { name: 'Y', weight: integer(4), value: integer(20) },
  ];
  const problem = withLoad({ items, capacity: held.add(1) }, [held, integer(1)]);
  return {
    given: say`Row 1 for a load worth ${problem.startValue}, with ${held} of X (weight 6, value 12) and 1 of Y (weight 4, value 20)`,
    row: at(solve(problem).steps, 0).cells,
  };
}
