import { format, min, ONE } from '#engine';
import { total } from '../../common/brute-force.fixture.js';
import { bestFractionalValue, itemsOf, smallItems } from '../../common/items.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  legalPairs,
  MISCONCEPTIONS,
  pairsWhere,
  possiblePairs,
  stockOf,
  valueOf,
  workTable,
} from './student.fixture.js';

const kind = 'knapsack-exchange';
/** Ratios: A 5, B 9, C 3, D 7, E 5. The direct route is C for B (2), A for B (2), A for D (6). */
export const five = {
  kind,
  items: itemsOf([10, 50], [4, 36], [2, 6], [6, 42], [3, 15]),
  capacity: 11,
  load: [9, 0, 2, 0, 0],
};
const changed = (row: number, cells) => {
  const { rows, fields } = workTable(five);
  return { rows: rows.with(row, { ...rows[row], ...cells }), fields };
};
const withRowAt = (place: number, [out, into, amount, gain, value]) => {
  const { rows, fields } = workTable(five);
  return { rows: rows.toSpliced(place, 0, { out, in: into, amount, gain, value }), fields };
};

/** Follows every legal exchange, and prices it by valuing the whole load again. */
function legalTables(stock) {
  const pairs = legalPairs(stock);
  if (pairs.length === 0) return [[]];
  return pairs.flatMap(([out, into]) => {
    const amount = min(out.held, into.weight.sub(into.held));
    const next = stock.map((item) => ({
      ...item,
      held: item.held.add(item === into ? amount : item === out ? amount.neg() : 0),
    }));
    const row = {
      out: out.name,
      in: into.name,
      amount: format(amount),
      gain: format(valueOf(next).sub(valueOf(stock))),
      value: format(valueOf(next)),
    };
    return legalTables(next).map((rows) => [row, ...rows]);
  });
}

const rowCount = (problem) => workTable(problem).rows.length;
const guessing = (problem, pick, stopsAfter = rowCount(problem)) =>
  workTable(problem, { pairs: possiblePairs, pick, stopsAfter });
const preferring = (wants) => (problem, random) =>
  workTable(problem, { pairs: pairsWhere(wants), pick: random.pick });
const without = ({ rows }, ...keys) => ({
  rows: rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([k]) => !keys.includes(k))),
  ),
});

export const oracle: Oracle = {
  varieties: [
    { ties: 'some' },
    { ties: 'none', ratios: 'any' },
    { size: 14, min: 10, max: 90 },
    { size: 2 },
  ],
  small: (random) => {
    for (;;) {
      const items = smallItems(random, 2, 4);
      const load = items.map(({ weight }) => random.between(0, weight));
      const problem = { kind, items, capacity: total(load), load };
      if (legalPairs(stockOf(problem)).length > 0) return problem;
    }
  },
  optimum: ({ items, capacity }) => format(bestFractionalValue(items, capacity)),
  legalAnswers: (problem) =>
    legalTables(stockOf(problem)).map((rows) => ({ rows, fields: { value: rows.at(-1).value } })),
  layouts: [{ ratios: 'any' }],
  guessers: {
    'random pairs': (problem, random) => guessing(problem, random.pick),
    'two random pairs': (problem, random) => guessing(problem, random.pick, 2),
    'random pairs until no gain is left': (problem, random) =>
      workTable(problem, {
        pick: (_legal, { stock }) => random.pick(possiblePairs(stock)),
        stopsAfter: 10,
      }),
    'the first pair in the order given': (problem) => guessing(problem, ([first]) => first),
    'the items inside for those outside, once each': (problem, random) => {
      const wasInside = ({ name }) => problem.load[name.charCodeAt(0) - 65] > 0;
      return preferring((out, into) => wasInside(out) && !wasInside(into))(problem, random);
    },
    'one right row, and its value as the best': (problem) => workTable(problem, { stopsAfter: 1 }),
    'the right pairs with no numbers': (problem) =>
      without(workTable(problem), 'amount', 'gain', 'value'),
  },
  wrongRules: {
    'the more valuable in': preferring((out, into) => into.value.gt(out.value)),
    'the lighter in': preferring((out, into) => into.weight.lt(out.weight)),
    'the heavier in': preferring((out, into) => into.weight.gt(out.weight)),
    'the greater value less weight in': preferring((out, into) =>
      into.value.sub(into.weight).gt(out.value.sub(out.weight)),
    ),
    'all of an item out, on any route': (problem, { pick }) =>
      workTable(problem, { ...MISCONCEPTIONS['more-than-outside'], pick }),
    'all of an item in, on any route': (problem, { pick }) =>
      workTable(problem, { ...MISCONCEPTIONS['more-than-loaded'], pick }),
    'one unit at a time': (problem) => workTable(problem, { amount: () => ONE, stopsAfter: 30 }),
  },
  pattern: (problem) =>
    workTable(problem)
      .rows.map((row) => row.out + row.in)
      .join(' '),
  cases: [
    ...[
      ['not-in-load', withRowAt(1, ['C', 'D', 2, 8, 71]), 4 / 5],
      ['already-all-in', withRowAt(0, ['C', 'C', 1, 0, 51]), 4 / 5],
      ['equal-ratios', withRowAt(0, ['A', 'E', 3, 0, 51]), 4 / 5],
      ['compared-values', withRowAt(2, ['B', 'A', 3, 14, 85]), 4 / 5],
      ['lower-ratio-in', withRowAt(1, ['A', 'C', 2, -4, 59]), 4 / 5],
      ['out-and-in-swapped', changed(0, { out: 'B', in: 'C' }), 18 / 20],
      ['wrong-name', changed(0, { in: 'E' }), 19 / 20],
      ['amount-too-small', changed(2, { amount: 5 }), 19 / 20],
      ['more-than-loaded', changed(0, { amount: 4 }), 19 / 20],
      ['more-than-outside', changed(1, { amount: 4 }), 19 / 20],
      ['loss-ignored', workTable(five, MISCONCEPTIONS['loss-ignored']), 1 / 2, 17 / 20],
      ['gain-per-unit', workTable(five, MISCONCEPTIONS['gain-per-unit']), 1 / 2, 17 / 20],
      ['whole-values', workTable(five, MISCONCEPTIONS['whole-values']), 1 / 2, 17 / 20],
      ['wrong-gain', changed(1, { gain: 9 }), 19 / 20],
      [
        'value-not-accumulated',
        workTable(five, MISCONCEPTIONS['value-not-accumulated']),
        1 / 2,
        17 / 20,
      ],
      ['wrong-value', changed(1, { value: 70 }), 19 / 20],
      ['stopped-early', workTable(five, { stopsAfter: 2 }), 3 / 4],
      ['wrong-best-value', { ...workTable(five), fields: { value: 149 } }, 3 / 4],
    ].map(([code, answer, score, byCells]) => ({ code, problem: five, answer, score, byCells })),
  ],
};
