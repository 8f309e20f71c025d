import { type FormOf, type SheetText, type SlotOf } from '#engine';
import { stateConstraints } from './constraints.js';
import { type Fields, type Given, MAX_INSTANCE_ROWS, type Row, VERTICES } from './heuristic.js';
import { rowOf } from './instance.js';
import type { Problem } from './problem.js';

const COLUMNS: Record<keyof Row, SlotOf<Row>> = {
  start: { key: 'start', label: 'Start', type: 'number', aliases: ['s', 'from', 'start time'] },
  finish: {
    key: 'finish',
    label: 'Finish',
    type: 'number',
    aliases: ['f', 'to', 'end', 'finish time', 'end time'],
  },
  weight: { key: 'weight', label: 'Weight', type: 'number', aliases: ['w', 'weights', 'size'] },
  value: { key: 'value', label: 'Value', type: 'number', aliases: ['v', 'values', 'profit'] },
  coin: { key: 'coin', label: 'Coin', type: 'number', aliases: ['coins', 'value', 'denomination'] },
  length: { key: 'length', label: 'Length', type: 'number', aliases: ['t', 'time', 'duration'] },
  deadline: { key: 'deadline', label: 'Deadline', type: 'number', aliases: ['d', 'due'] },
  page: { key: 'page', label: 'Page', type: 'number', aliases: ['pages', 'request', 'requests'] },
  from: { key: 'from', label: 'From', type: 'name', choices: VERTICES, aliases: ['tail'] },
  to: { key: 'to', label: 'To', type: 'name', choices: VERTICES, aliases: ['head'] },
};

const GIVENS: Record<Given, SlotOf<Fields>> = {
  capacity: {
    key: 'capacity',
    label: 'Capacity',
    type: 'number',
    aliases: ['C', 'W', 'cap', 'knapsack capacity'],
  },
  amount: { key: 'amount', label: 'Amount to pay', type: 'number', aliases: ['target', 'change'] },
  cacheSize: {
    key: 'cacheSize',
    label: 'Cache size',
    type: 'number',
    aliases: ['size', 'k', 'capacity'],
  },
};

const RESULTS: SlotOf<Fields>[] = [
  {
    key: 'greedy',
    label: 'The heuristic gets',
    type: 'number',
    aliases: ['heuristic', 'greedy value', 'shortest first', 'earliest start', 'fewest conflicts'],
  },
  { key: 'optimal', label: 'The optimum', type: 'number', aliases: ['optimum', 'best', 'opt'] },
];

const TIES = {
  all: 'The heuristic must be worse than optimal for every way of breaking ties.',
  some: 'It is enough if one way of breaking ties makes the heuristic worse than optimal. Give its result for that way.',
};

export function form({ rule }: Problem): FormOf<Row, Fields> {
  return {
    columns: rule.columns.map((key) => COLUMNS[key]),
    fields: rule.given ? [GIVENS[rule.given], ...RESULTS] : RESULTS,
    maxRows: MAX_INSTANCE_ROWS,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { rule, loses, size } = problem;
  return {
    prompt: rule.setting,
    steps: [
      'Invent a counterexample: an input on which this heuristic is not optimal.',
      stateConstraints(problem),
      `Then give ${rule.measure} for the heuristic, and for an optimal solution.`,
    ],
    conventions: [
      ...rule.conventions,
      ...(rule.hasNoTies ? [] : [TIES[loses]]),
      ...(rule.hasNoFractions
        ? []
        : [
            `You may use decimals and fractions${rule.divides ? ', and a result may be rounded to 2 places or more' : ''}.`,
          ]),
      'We run the heuristic on your input. Your score is 0 if its result is optimal, or if your input breaks the limits above.',
    ],
    example: {
      given: 'A row looks like this (your numbers may have other limits)',
      row: rowOf(rule, [3, 7, 5]),
    },
    figures: [],
    rows: size ?? null,
  };
}
