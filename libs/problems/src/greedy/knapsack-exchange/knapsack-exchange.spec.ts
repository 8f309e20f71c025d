import { ONE, seededRandom, times, ZERO } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { exact, hasTie, itemsOf } from '../../common/items.fixture.js';
import { codesOf, explaining, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { five } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { MISCONCEPTIONS, narrowest, pairsWhere, workTable } from './student.fixture.js';

const SEEDS = 5;
const kind = 'knapsack-exchange';
const classic = {
  kind,
  items: itemsOf([10, 60], [20, 100], [30, 120]),
  capacity: 50,
  load: [0, 20, 30],
};
const table = (value, ...rows) => ({ rows, fields: { value } });
const generated = (options) => times(SEEDS, (seed) => generateProblem(kind, `${seed}`, options));
const faultyRows = (result) => verdictsOf(result).filter((verdict) => !verdict.startsWith('c'));
const toPlaces = (value) => value.round(2);

test('takes the direct route and a longer one alike', () => {
  const longer = table(240, ['B', 'A', 10, 10, 230], ['C', 'B', 10, 10, 240]);
  expect(openProblem(classic).reference().solution.optimum).toBe('240');
  expect(grade(classic, table(240, ['C', 'A', 10, 20, 240]), 0).score).toBe(1);
  expect(grade(classic, longer, 0)).toMatchObject({ score: 1, rows: { length: 2 } });
});

test('reads a load by name, in which an item left out counts as 0', () => {
  const byName = openProblem({ ...classic, load: { C: 30, B: '20' } });
  expect(byName.fingerprint).toBe(openProblem(classic).fingerprint);
});

test.each([
  [/must fill the capacity of 50/, { load: [0, 20, 20] }],
  [/takes 20 of A, which weighs only 10/, { load: [20, 0, 30] }],
  [/already optimal/, { load: [10, 20, 20] }],
  [/already optimal/, { capacity: 0, load: [0, 0, 0] }],
  [/Every item fits/, { capacity: 70, load: [10, 20, 30] }],
  [/one amount for each item/, { load: [20, 30] }],
  [/no item "Z"/, { load: { Z: 50 } }],
  [/negative/, { load: [-1, 21, 30] }],
])('refuses with %s', (reason, change) => {
  expect(() => openProblem({ ...classic, ...change })).toThrow(reason);
});

describe('an unfinished or padded answer', () => {
  test('earns nothing more for a detour', () => {
    const start = ['C', 'A', 1, 2, 53];
    const detour = table(55, start, ['C', 'E', 1, 2, 55]);
    const result = grade(five, detour);
    expect(result.score).toBeLessThanOrEqual(grade(five, workTable(five, { stopsAfter: 1 })).score);
    expect(result.rows.filter((row) => row.optional)).toMatchObject([{ verdict: 'correct' }]);
  });

  test('pays one row for each row past the optimum', () => {
    const { rows, fields } = workTable(five);
    const result = grade(five, { rows: [...rows, ['A', 'E', 1, 0, fields.value]], fields });
    expect(result).toMatchObject({ score: 0.8, rows: { 3: { verdict: 'extra' } } });
  });

  test('lacks one row where one exchange would do, although a tie offers two', () => {
    const problem = {
      kind,
      items: itemsOf([4, 28], [5, 30], [7, 42]),
      capacity: 5,
      load: [0, 4, 1],
    };
    expect(verdictsOf(grade(problem, table(30)))).toEqual(['missing']);
  });

  test('carries nothing from the starting value alone', () => {
    expect(grade(five, table(51)).score).toBe(0);
  });
});

test('a skipped row and a wrong gain right after it are two mistakes', () => {
  const items = itemsOf([3, 21], [8, 24], [8, 32], [6, 48]);
  const problem = { kind, items, capacity: 15, load: [0, 1, 8, 6] };
  const result = grade(problem, table(95, ['C', 'A', 2, 8, 95]));
  expect(verdictsOf(result)).toEqual(['missing', 'wrong']);
  expect(result.score).toBeCloseTo(0.6, 3);
});

test.each([
  ['lighter', (out, into) => into.weight.lt(out.weight)],
  ['more valuable', (out, into) => into.value.gt(out.value)],
])('always putting in the %s item never passes on a variant, by any route', (_name, wants) => {
  const random = seededRandom('rules');
  for (const problem of times(40, (seed) => generateProblem(kind, `${seed}`, {}))) {
    const answer = workTable(problem, { pairs: pairsWhere(wants), pick: random.pick });
    explaining({ problem, answer }, () => expect(grade(problem, answer).score).toBeLessThan(0.9));
  }
});

describe('rounding', () => {
  const thirds = { kind, items: itemsOf([3, 20], [7, 30], [6, 7]), capacity: 7, load: [0, 2, 5] };

  test('takes a starting row with the value rounded', () => {
    const { rows, fields } = workTable(thirds);
    expect(grade(thirds, { rows: [{ value: '14.40' }, ...rows], fields }, 0).score).toBe(1);
  });

  test('names a gain rounded to one place', () => {
    const answer = workTable(thirds, { gain: (gain) => gain.round(1) });
    expect(codesOf(grade(thirds, answer))).toEqual(['wrong-gain']);
  });

  test.each([
    ['gains', { gain: toPlaces }],
    ['values', { value: toPlaces }],
    ['everything', { start: toPlaces, gain: toPlaces }],
    [
      'ratios',
      {
        start: toPlaces,
        gain: (_, { amount, out, into }) =>
          amount.mul(toPlaces(into.ratio).sub(toPlaces(out.ratio))),
      },
    ],
  ])('calls work from rounded %s correct, not carried', (_name, habits) => {
    for (const problem of generated({ ratios: 'any' })) {
      const answer = workTable(problem, habits);
      explaining({ problem, answer }, () => expect(grade(problem, answer, 0).score).toBe(1));
    }
  });
});

const only = (row, spoil) => (right, context) => (context.step === row ? spoil(right) : right);
const SLIPS = {
  'amount-too-small': (row) => ({ amount: only(row, (amount) => amount.sub(exact('0.5'))) }),
  // The larger amount may be the right one for another pair of items.
  'more-than|wrong-name': (row) => ({ amount: only(row, (amount) => amount.add(ONE)) }),
  'wrong-gain': (row) => ({ gain: only(row, (gain) => gain.add(1000)) }),
  'wrong-value|value-not-accumulated': (row) => ({ value: only(row, (value) => value.add(ONE)) }),
  'lower-ratio-in|compared-values|already-all-in': (row) => ({
    pick: (pairs, { step, stock }) => {
      const held = stock.filter((item) => item.held.gt(0)).sort((a, b) => b.ratio.compare(a.ratio));
      const into = stock.find((item) => item.held.lt(item.weight) && item.ratio.lt(held[0].ratio));
      return step === row && into ? [held[0], into] : undefined;
    },
  }),
};

describe.each([{ ties: 'none' }, { ties: 'some' }, { ratios: 'any' }])('with %j', (options) => {
  const everyRow = (check) => {
    for (const problem of generated(options)) {
      const right = workTable(problem);
      for (const row of right.rows.keys()) {
        explaining({ problem, row }, () => check(problem, right, row));
      }
    }
  };

  test('any sequence is correct in every row', () => {
    const random = seededRandom('routes');
    for (const problem of generated(options)) {
      for (const pick of [narrowest, random.pick]) {
        const result = grade(problem, workTable(problem, { pick }), 0);
        explaining(problem, () => expect(result.score).toBe(1));
        expect(new Set(verdictsOf(result))).toEqual(new Set(['correct']));
      }
    }
  });

  test.each(Object.keys(SLIPS))('one %s costs at most its row', (code) => {
    everyRow((problem, right, row) => {
      const answer = workTable(problem, SLIPS[code](row));
      if (JSON.stringify(answer) === JSON.stringify(right)) return;
      const result = grade(problem, answer);
      expect(faultyRows(result)).toHaveLength(1);
      expect(codesOf(result)).toEqual([expect.stringMatching(code)]);
    });
  });

  test('a row left out or written twice is one mistake', () => {
    everyRow((problem, { rows, fields }, row) => {
      const skipped = grade(problem, { rows: rows.toSpliced(row, 1), fields });
      expect(faultyRows(skipped)).toHaveLength(1);
      // After a tie, the next row may also be read as one with a wrong amount.
      const code = row < rows.length - 1 ? 'skipped-step' : 'stopped-early';
      if (!hasTie(problem)) expect(codesOf(skipped)).toEqual([code]);
      const repeated = grade(problem, { rows: rows.toSpliced(row, 0, rows[row]), fields });
      expect(codesOf(repeated)).toEqual(['repeated-step']);
    });
  });

  test.each(Object.keys(MISCONCEPTIONS))('generated variants show up %s', (code) => {
    for (const problem of generated(options)) {
      const result = grade(problem, workTable(problem, MISCONCEPTIONS[code]));
      explaining(problem, () => expect(codesOf(result)).toContain(code));
    }
  });
});

test('an item of weight 0 counts in the value, and cannot be exchanged', () => {
  const problem = { kind, items: itemsOf([2, 2], [2, 6], [0, 5]), capacity: 2, load: [2, 0, 0] };
  expect(grade(problem, table(11, ['A', 'B', 2, 4, 11])).score).toBe(1);
  expect(grade(problem, table(12, ['A', 'C', 2, 5, 12])).rows[0].cells.in.message).toMatch(
    /weighs nothing/,
  );
});

test('the checks fail on a spoiled solution', () => {
  const problem = problemSchema.parse({ items: five.items, capacity: 11, load: five.load });
  const right = solve(problem);
  const failed = (worked) =>
    verify(problem, worked).flatMap(({ name, holds }) => (holds ? [] : name));
  const steps = right.steps.slice(0, 2);
  const { value } = steps[1].cells;
  expect(failed({ ...right, steps, optimum: value, fields: { value } })).toEqual(['upper-bound']);
  expect(failed({ ...right, steps: right.steps.toReversed() })).toContain('exchanges');
  expect(failed({ ...right, fields: { value: ZERO } })).toContain('load');
});

test('generates and solves the largest size', () => {
  const problem = generateProblem(kind, 'large', { size: 1000, ratios: 'any' });
  expect(grade(problem, openProblem(problem).reference().solution, 0).score).toBe(1);
});

test('one miscalculated ratio costs one gain, though it goes into three', () => {
  const items = itemsOf([8, 56], [4, 48], [2, 22], [2, 20]);
  // The ratio of A is 7, and this student takes it for 8.
  const answer = table(82, ['A', 'B', 4, 16, 72], ['A', 'C', 2, 6, 78], ['A', 'D', 2, 4, 82]);
  const result = grade({ kind, items, capacity: 8, load: [8, 0, 0, 0] }, answer);
  expect(verdictsOf(result)).toEqual(['wrong', 'carried', 'carried']);
  expect(result.score).toBe(0.95);
});

test('a miswritten name costs its cell, also where two items fit the numbers', () => {
  const items = itemsOf([4, 8], [6, 12], [4, 20], [6, 24], [1, 1]);
  const problem = { kind, items, capacity: 10, load: [4, 6, 0, 0, 0] };
  const rows = [
    ['E', 'C', 4, 12, 32],
    ['A', 'D', 4, 8, 40],
    ['B', 'D', 2, 4, 44],
  ];
  expect(codesOf(grade(problem, table(44, ...rows)))).toEqual(['wrong-name']);
});
