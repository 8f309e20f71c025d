import {
  about,
  at,
  type FormOf,
  integer,
  runTrace,
  say,
  type SheetText,
  type SlotOf,
  sum,
  ZERO,
} from '#engine';
import { itemsFigure } from '../../common/items.js';
import { namesOf } from '../../common/names.js';
import { upTo } from '../../common/numbers.js';
import { KNAPSACK_ORDERS } from '../counterexample/knapsack-heuristics.js';
import { type Fields, knapsackTrace, type Problem, type Row } from './knapsack-trace.js';
import { VERDICT_SLOT } from './walk.js';

const EXAMPLE_ITEMS = [
  { name: 'X', weight: integer(6), value: integer(12) },
  { name: 'Y', weight: integer(4), value: integer(14) },
];

const FRACTIONAL_CONVENTIONS = [
  'When the knapsack is full, you do not have to write more rows.',
  about(
    'value',
    'Write fractions exactly, or round the result of a division to 2 decimal places or more.',
  ),
];

export function form({ items, capacity, isFractional }: Problem): FormOf<Row, Fields> {
  const weights = upTo(capacity);
  const values = upTo(sum(items.map(({ value }) => value)));
  const choice: SlotOf<Row> = isFractional
    ? {
        key: 'taken',
        label: 'Weight taken',
        type: 'number',
        isAmount: true,
        aliases: ['amount', 'weight'],
        hints: weights,
      }
    : {
        key: 'take',
        label: 'Take',
        phrase: 'whether you take it (yes or no)',
        type: 'boolean',
        aliases: ['taken', 'chosen'],
      };
  return {
    columns: [
      {
        key: 'item',
        label: 'Item',
        needs: {
          oneOf: [choice.key, 'capacityLeft', 'value'],
          because: 'alone only sorts the items',
        },
        type: 'name',
        choices: namesOf(items),
        aliases: ['name'],
      },
      choice,
      {
        key: 'capacityLeft',
        label: 'Capacity left',
        type: 'number',
        aliases: ['left', 'remaining', 'room'],
        hints: weights,
      },
      {
        key: 'value',
        label: 'Running value',
        type: 'number',
        aliases: ['total', 'value so far'],
        hints: values,
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'The rule gets',
        phrase: 'the value that the rule gets',
        type: 'number',
        aliases: ['total', 'greedy'],
        hints: values,
      },
      VERDICT_SLOT,
    ],
    start: { capacityLeft: capacity, value: ZERO },
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { heuristic, isFractional, capacity } = problem;
  const [setting, action, choice] = isFractional
    ? [
        'You may take any part of an item, and get that part of its value',
        'take as much of each as fits',
        'the weight taken',
      ]
    : [
        'Each item is taken whole or not at all',
        'take each one that still fits',
        'whether you take it (yes or no)',
      ];
  const example = {
    ...problem,
    items: EXAMPLE_ITEMS,
    capacity: integer(capacity.equals(5) ? 7 : 5),
  };
  return {
    prompt: say`A knapsack has a capacity of ${capacity}. ${setting}. Test whether the rule below gives the most value.`,
    steps: [
      `Go through the items ${KNAPSACK_ORDERS[heuristic].words}, and ${action}.`,
      `For each item write one row: the item, ${choice}, the capacity left and the running value.`,
      'Then give the value that the rule gets, and whether that is optimal.',
    ],
    conventions: [
      'Break ties as you like. Say whether your own run is optimal.',
      ...(isFractional
        ? FRACTIONAL_CONVENTIONS
        : ['Every item has a row, even one that does not fit.']),
    ],
    example: {
      given: say`Row 1 for a capacity of ${example.capacity}, with X (weight 6, value 12) and Y (weight 4, value 14)`,
      row: at(runTrace(knapsackTrace(example)).rows, 0),
    },
    figures: [itemsFigure(problem)],
    rows: isFractional ? null : problem.items.length,
  };
}
