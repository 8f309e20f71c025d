import { format, ZERO } from '#engine';
import { permutations } from '../../common/brute-force.fixture.js';
import { bestFractionalValue, itemsOf, named, smallItems } from '../../common/items.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOfRuns } from '../heuristic-run/runs.fixture.js';
import { highestRatio, MISCONCEPTIONS, workTable } from './student.fixture.js';

const kind = 'fractional-knapsack';
/** By ratio: B 9, D 7, A 5, C 3. */
const four = { kind, items: itemsOf([10, 50], [4, 36], [2, 6], [6, 42]), capacity: 14 };
const roomy = { kind, items: itemsOf([10, 30], [4, 36], [2, 10], [6, 42]), capacity: 19 };
const changed = (row: number, cells) => {
  const { rows, fields } = workTable(four);
  return { rows: rows.with(row, { ...rows[row], ...cells }), fields };
};
const misconception = (code: string, score: number, byCells: number) => ({
  code,
  problem: four,
  answer: workTable(four, MISCONCEPTIONS[code]),
  score,
  byCells,
});

const inOrder = (problem, compare) =>
  workTable(problem, { order: (items) => items.toSorted(compare) });
const bestThenAny = (random) => (items) => {
  const [best, ...rest] = items.toSorted(highestRatio);
  return [best, ...random.shuffled(rest)];
};

export const oracle: Oracle = {
  varieties: [
    { ties: 'some' },
    { ties: 'none', ratios: 'any' },
    { size: 12, min: 10, max: 90 },
    { size: 2 },
  ],
  small: (random) => ({ kind, items: smallItems(random, 1, 4), capacity: random.between(0, 8) }),
  optimum: ({ items, capacity }) => format(bestFractionalValue(items, capacity)),
  legalAnswers: (problem) =>
    permutations(named(problem))
      .filter((order) =>
        order
          .filter((item) => item.weight.gt(0))
          .every((item, index, all) => index === 0 || highestRatio(all[index - 1], item) <= 0),
      )
      .flatMap((order) => [
        workTable(problem, { order: () => order }),
        workTable(problem, { order: () => order, listsAll: true }),
        workTable(problem, { order: () => order.filter((item) => item.value.gt(0)) }),
      ]),
  layouts: [{ ratios: 'any' }],
  guessers: {
    'a random order': (problem, random) => workTable(problem, { order: random.shuffled }),
    'the order given': (problem) => workTable(problem, { order: (items) => items }),
    'the order given, backwards': (problem) =>
      workTable(problem, { order: (items) => items.toReversed() }),
    'one row that uses up the capacity': (problem) =>
      workTable(problem, { taken: (_taken, { room }) => room }),
    'any one item that uses up the capacity': (problem, random) =>
      workTable(problem, { order: random.shuffled, taken: (_taken, { room }) => room }),
    'one right row, and its value as the best': (problem) =>
      workTable(problem, { skips: ({ step }) => step > 0 }),
    'the right items and ratios, and nothing else': (problem) => ({
      rows: workTable(problem).rows.map(({ item, ratio }) => ({ item, ratio })),
    }),
  },
  wrongRules: {
    ...Object.fromEntries(
      Object.entries(MISCONCEPTIONS).map(([code, habits]) => [
        code,
        (problem) => workTable(problem, habits),
      ]),
    ),
    'the heaviest first': (problem) => inOrder(problem, (a, b) => b.weight.compare(a.weight)),
    'the cheapest first': (problem) => inOrder(problem, (a, b) => a.value.compare(b.value)),
    'the greatest value less weight first': (problem) =>
      inOrder(problem, (a, b) => b.value.sub(b.weight).compare(a.value.sub(a.weight))),
    'the best ratio, then any order': (problem, random) =>
      workTable(problem, { order: bestThenAny(random) }),
    'nothing of an item that does not fit whole, with a row for each': (problem) =>
      workTable(problem, {
        taken: (taken, { item }) => (taken.equals(item.weight) ? taken : ZERO),
      }),
  },
  pattern: (problem) =>
    workTable(problem)
      .rows.map((row) => row.item)
      .join(' '),
  cases: [
    {
      code: 'other-tie-break',
      problem: {
        kind,
        items: [1, 2, 4].map((weight) => ({ weight, value: Math.min(3 * weight, 6) })),
        capacity: 5,
        tieBreak: 'listed',
        ask: ['item', 'taken'],
      },
      answer: {
        rows: [
          ['B', 2],
          ['A', 1],
          ['C', 2],
        ],
      },
      score: 2 / 3,
      byCells: 5 / 6,
    },
    ...[
      ['wrong-fraction', 'fraction', 0.4],
      ['wrong-gain', 'gain', 5],
    ].map(([code, key, value]) => ({
      code,
      problem: {
        kind: 'fractional-knapsack',
        items: [{ weight: 4, value: 8 }],
        capacity: 3,
        ask: ['item', key],
      },
      answer: { rows: [{ item: 'A', [key]: value }] },
      score: 1 / 2,
    })),
    ...casesOfRuns('fractional-knapsack'),
    misconception('highest-value-first', 1 / 9, 3 / 4),
    misconception('lightest-first', 1 / 2, 17 / 20),
    misconception('lowest-ratio-first', 0, 3 / 5),
    {
      code: 'heaviest-first',
      problem: roomy,
      answer: workTable(roomy, { order: ([a, b, c, d]) => [a, d, b, c] }),
      score: 1 / 4,
      byCells: 4 / 5,
    },
    {
      code: 'listed-order',
      problem: roomy,
      answer: workTable(roomy, { order: (items) => items }),
      score: 3 / 10,
      byCells: 4 / 5,
    },
    misconception('inverted-ratio', 0, 9 / 20),
    misconception('stopped-before-fraction', 1 / 2, 3 / 4),
    misconception('skipped-for-whole', 1 / 2, 17 / 20),
    misconception('over-capacity', 1 / 2, 19 / 20),
    misconception('fraction-for-weight', 1 / 2, 17 / 20),
    misconception('whole-value-for-part', 1 / 2, 19 / 20),
    misconception('value-not-accumulated', 1 / 2, 18 / 20),
    {
      code: 'not-best-ratio',
      problem: four,
      answer: workTable(four, { order: ([a, b, c, d]) => [d, b, a, c] }),
      score: 3 / 4,
      byCells: 17 / 20,
    },
    ...[
      ['wrong-name', changed(1, { item: 'C' })],
      ['wrong-ratio', changed(1, { ratio: 8 })],
      ['wrong-taken', changed(1, { taken: 5 })],
      ['wrong-capacity', changed(1, { capacityLeft: 5 })],
      ['wrong-value', changed(1, { value: 77 })],
    ].map(([code, answer]) => ({ code, problem: four, answer, score: 19 / 20 })),
    {
      code: 'wrong-best-value',
      problem: four,
      answer: { ...workTable(four), fields: { value: 134 } },
      score: 3 / 4,
    },
  ],
};
