import { times } from '#engine';
import { permutations, subsets, total } from '../../common/brute-force.fixture.js';
import { itemsOf, smallItems } from '../../common/items.fixture.js';
import { defaultName } from '../../common/names.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOfRuns } from '../../greedy/heuristic-run/runs.fixture.js';
import {
  greedyInOrder,
  highestRatio,
  MISCONCEPTIONS,
  NEAR_MISSES,
  UNKNOWN_RULES,
  whereItFits,
  workTable,
} from './student.fixture.js';

const kind = 'knapsack-01';
/** The best is B and C, for 22. Greedy takes A, B and D, for 19. With part of C it would get 24. */
export const four = { kind, items: itemsOf([1, 6], [2, 10], [3, 12], [2, 3]), capacity: 5 };

const valueOf = (items) => total(items.map((item) => item.value));
const fitting = (items, capacity) =>
  times(items.length + 1, (count) => subsets(items, count))
    .flat()
    .filter((subset) => total(subset.map((item) => item.weight)) <= capacity);
const bestOf = (items, capacity) => Math.max(...fitting(items, capacity).map(valueOf));

/** What greedy gets, from every order in which ratios never rise. */
export function everyGreedyValue({ items, capacity }) {
  const orders = permutations(items.filter((item) => item.weight > 0)).filter((order) =>
    order.every((item, index) => index === 0 || highestRatio(order[index - 1], item) <= 0),
  );
  const free = valueOf(items.filter((item) => item.weight === 0));
  return [...new Set(orders.map((order) => free + greedyInOrder(order, capacity)))];
}

const withFields = (fields) => {
  const right = workTable(four);
  return { ...right, fields: { ...right.fields, ...fields } };
};
const withRow = (row: number, best: string) => {
  const right = workTable(four);
  return { ...right, rows: right.rows.with(row, { ...right.rows[row], best }) };
};

const following = (entry) => (problem) => workTable(problem, entry);
/** Works some rows, and gives their last entry as the value. */
const stopsAfter = (count: number) => (problem) => {
  const { rows, fields } = workTable({ ...problem, items: problem.items.slice(0, count) });
  return { rows, fields: { ...fields, greedyValue: fields.value } };
};

export const oracle: Oracle = {
  varieties: [
    { ties: 'some' },
    { ties: 'none', ratios: 'whole' },
    { size: 8, min: 3, max: 12, capacity: 25 },
    { size: 2 },
  ],
  small: (random) => ({ kind, items: smallItems(random, 1, 5), capacity: random.between(0, 7) }),
  optimum: ({ items, capacity }) => bestOf(items, capacity),
  legalAnswers: (problem) => {
    const { capacity } = problem;
    const items = problem.items.map((item, index) => ({ ...item, name: defaultName(index) }));
    const value = bestOf(items, capacity);
    const rows = items.map(({ name }, index) => ({
      item: name,
      best: times(capacity + 1, (room) => bestOf(items.slice(0, index + 1), room)),
    }));
    return fitting(items, capacity)
      .filter((subset) => valueOf(subset) === value)
      .flatMap((subset) =>
        everyGreedyValue(problem).map((greedyValue) => ({
          rows,
          fields: { value, chosen: subset.map((item) => item.name), greedyValue },
        })),
      );
  },
  cases: [
    ['item-used-twice', workTable(four, MISCONCEPTIONS['item-used-twice']), 0.3939, 6 / 7],
    ['item-used-twice', withFields({ chosen: 'A A C' }), 5 / 6, 6 / 7],
    ['always-takes', workTable(four, MISCONCEPTIONS['always-takes']), 0.4048, 5 / 7],
    ['room-left-unused', workTable(four, MISCONCEPTIONS['room-left-unused']), 0.1012, 4 / 7],
    ['wrong-entry', withRow(1, '0 6 10 16 17 16'), 5.75 / 6, 6 / 7],
    ['wrong-length', withRow(1, '0 6 10 16'), 5 / 6, 6 / 7],
    ['wrong-value', withFields({ value: 31 }), 5 / 6, 6 / 7],
    ['chosen-too-heavy', withFields({ chosen: 'A B C' }), 5 / 6, 6 / 7],
    ['chosen-not-optimal', withFields({ chosen: 'A B D' }), 5 / 6, 6 / 7],
    ['greedy-stopped-early', withFields({ greedyValue: 16 }), 5 / 6, 6 / 7],
    ['fractional-value', withFields({ greedyValue: 24 }), 5 / 6, 6 / 7],
    ['wrong-greedy-value', withFields({ greedyValue: 22 }), 5 / 6, 6 / 7],
  ]
    .map(([code, answer, score, byCells]) => ({ code, problem: four, answer, score, byCells }))
    .concat(casesOfRuns('knapsack-01')),
  guessers: {
    'a coin for each entry': (problem, random) =>
      workTable(
        problem,
        whereItFits(({ above, capacity, weight, value }) =>
          random.pick([above[capacity], above[capacity - weight] + value]),
        ),
      ),
    'the first row all the way down': following(({ step, above, capacity }, right) =>
      step === 0 ? right : above[capacity],
    ),
    "each item's own value": following(({ capacity, weight, value }) =>
      capacity < weight ? 0 : value,
    ),
    'the ratio times the capacity': following(({ capacity, weight, value }) =>
      Math.floor((capacity * value) / weight),
    ),
    'the first row, and its last entry as both values': stopsAfter(1),
    'two rows, and their last entry as both values': stopsAfter(2),
    'the first row and the right fields': (problem) => {
      const { rows, fields } = workTable(problem);
      return { rows: rows.slice(0, 1), fields };
    },
  },
  wrongRules: Object.fromEntries(
    Object.entries({ ...MISCONCEPTIONS, ...NEAR_MISSES, ...UNKNOWN_RULES }).map(([name, entry]) => [
      name,
      following(entry),
    ]),
  ),
  pattern: (problem) => String(workTable(problem).fields.chosen),
};
