import { ONE, times, ZERO } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { exact, hasTie, itemsOf } from '../../common/items.fixture.js';
import {
  codesOf,
  explaining,
  grade,
  gradeByCells,
  verdictsOf,
} from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { highestRatio, MISCONCEPTIONS, workTable } from './student.fixture.js';

const SEEDS = 5;
const kind = 'fractional-knapsack';
const sack = (capacity, ...pairs) => ({ kind, items: itemsOf(...pairs), capacity });
const classic = sack(50, [10, 60], [20, 100], [30, 120]);
const table = (value, ...rows) => ({ rows, fields: { value } });
const generated = (options) => times(SEEDS, (seed) => generateProblem(kind, `${seed}`, options));

// From TheAlgorithms/Python: greedy_methods/fractional_knapsack.py, fractional_knapsack_2.py and
// knapsack/tests/test_greedy_knapsack.py.
test.each([
  ['240', classic],
  ['105', sack(10, [5, 10], [4, 40], [6, 30], [3, 50])],
  ['25', sack(5, ['0.9', 1], ['0.7', 3], ['0.5', 5], ['0.3', 7], ['0.1', 9])],
  ['210', sack(100, [2, 10], [4, 20], [6, 30], [8, 40], [10, 50], [12, 60])],
])('finds the published optimum %s', (optimum, problem) => {
  expect(openProblem(problem).reference().solution.optimum).toBe(optimum);
  expect(grade(problem, workTable(problem), 0).score).toBe(1);
});

describe('rounding', () => {
  const thirds = sack(8, [3, 20], [7, 30], [4, 4]);
  const answer = (first, ratio, last) =>
    table(last, ['A', '6.67', 3, 5, first], ['B', ratio, 5, 0, last]);

  test.each([
    [20, '30/7', '290/7'],
    [20, '4.29', '41.43'],
    [20, '4.2857', '41.429'],
    [20, '4.29', '41.45'],
    ['20.01', '4.29', '41.46'],
    ['20.01', '30/7', '41.44'],
  ])('%s, then %s and %s is correct, not carried', (...cells) => {
    expect(grade(thirds, answer(...cells), 0).score).toBe(1);
  });

  test.each([
    ['wrong-ratio', 20, '4.3', '41.5'],
    ['wrong-ratio', 20, '4.28', '41.4'],
    ['wrong-value', 20, '4.29', '41.4'],
    ['wrong-value', 20, '4.29', '41.42'],
  ])('is %s for %s, then %s and %s', (code, ...cells) => {
    expect(codesOf(grade(thirds, answer(...cells)))).toEqual([code]);
  });

  test('is not for a number that no division went into', () => {
    const result = grade(
      sack('2.125', [1, '1.234']),
      table('1.234', ['A', '1.234', 1, '1.13', '1.23']),
    );
    expect(codesOf(result)).toEqual(['wrong-capacity', 'wrong-value']);
  });
});

describe('odd problems', () => {
  test.each(['', 0, 999])('does not mark the ratio "%s" of an item of weight 0', (ratio) => {
    const result = grade(
      sack(2, [4, 8], [0, 5]),
      table(9, ['A', 2, 2, 0, 4], ['B', ratio, 0, 0, 9]),
      0,
    );
    expect(result.score).toBe(1);
    expect(result.rows[1].cells).not.toHaveProperty('ratio');
  });

  test('asks only for the value when the capacity is 0', () => {
    expect(grade(sack(0, [4, 8]), table(0))).toMatchObject({ score: 1, rows: [] });
  });

  test('lets a sound row that takes nothing neither earn nor cost, and an unsound one cost', () => {
    const problem = sack(3, [4, 8], [2, 2]);
    const score = (...last) => grade(problem, table(7, ['A', 2, 3, 0, 6], ...last)).score;
    expect([score(), score(['B', 1, 0, 0, 6]), score(['B', 1, 0])]).toEqual([0.5, 0.5, 0.5]);
    expect(score(['B', 1, 2, 0, 8])).toBeCloseTo(1 / 3, 3);
  });

  test('uses the names that items have', () => {
    const problem = { kind, items: [{ name: 'gold dust', weight: 4, value: 8 }], capacity: 1 };
    expect(grade(problem, table(2, ['Gold dust', 2, 1, 0, 2])).score).toBe(1);
  });
});

const only = (row, spoil) => (right, context) =>
  context.step === row ? spoil(right, context) : right;
const ranked = (items) => items.toSorted(highestRatio);
const SLIPS = {
  'wrong-ratio': (row) => ({ ratio: only(row, (ratio) => ratio.add(ONE)), multiplies: true }),
  'inverted-ratio': (row) => ({ ratio: only(row, (ratio) => ratio.inverse()) }),
  'wrong-taken': (row) => ({ taken: only(row, (taken) => taken.sub(exact('0.99'))) }),
  'wrong-capacity': (row) => ({ capacityLeft: only(row, (left) => left.add(ONE)) }),
  'wrong-value': (row) => ({ value: only(row, (value) => value.add(1000)) }),
  'not-best-ratio|highest-value-first|lightest-first|skipped-for-whole': (row) => ({
    order: (items) => ranked(items).slice(0, -1).toSpliced(row, 0, ranked(items).at(-1)),
  }),
};

describe.each([{ ties: 'none' }, { ties: 'some' }, { ratios: 'any', size: 8 }])(
  'with %j',
  (options) => {
    const everyRow = (check) => {
      for (const problem of generated(options)) {
        const right = workTable(problem);
        for (const row of right.rows.keys()) {
          explaining({ problem, row }, () => check(problem, right, row));
        }
      }
    };
    const faultyRows = (result) => verdictsOf(result).filter((verdict) => !verdict.startsWith('c'));

    test.each(Object.keys(SLIPS))('one %s costs at most its row', (code) => {
      everyRow((problem, _right, row) => {
        const answer = workTable(problem, SLIPS[code](row));
        const result = grade(problem, answer);
        if (result.score === 1 && code.startsWith('not-best')) return expectTie(problem);
        expect(faultyRows(result)).toHaveLength(1);
        expect(codesOf(result)).toEqual([expect.stringMatching(code)]);
      });
    });

    test('an overlooked item is one mistake', () => {
      everyRow((problem, _right, row) => {
        const order = (items) => ranked(items).toSpliced(row, 1);
        const answer = workTable(problem, { order });
        expect(faultyRows(grade(problem, answer)).length).toBeLessThan(2);
      });
    });

    test('a row left out or written twice is one mistake', () => {
      everyRow((problem, { rows, fields }, row) => {
        const skipped = grade(problem, { rows: rows.toSpliced(row, 1), fields });
        // After a tie, the next row may also be read as one with a wrong weight.
        expect(faultyRows(skipped)).toEqual([hasTie(problem) ? expect.any(String) : 'missing']);
        expect(skipped.score).toBeGreaterThan(rows.length / (rows.length + 1) - 0.001);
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
  },
);

/** Moving the last item forward is no slip if it ties with the one that it displaces. */
function expectTie({ items }) {
  const ratios = items.map(({ weight, value }) => value / weight).sort((a, b) => a - b);
  expect(ratios[0]).toBe(ratios[1]);
}

describe('the choice of item', () => {
  const worst = sack(10, [10, 10], [2, 20], [8, 72]);

  test('is named as a rule if the one pick of a table fits it', () => {
    const result = grade(worst, table(10, ['A', 1, 10, 0, 10]));
    expect(verdictsOf(result)).toEqual(['wrong', 'carried']);
    expect(result).toMatchObject({ score: 0.5, wrongRule: 'heaviest-first' });
  });

  test('is one slip if it follows from one miscalculated ratio', () => {
    const result = grade(worst, table(10, ['A', 100, 10, 0, 10]));
    expect(codesOf(result)).toEqual(['wrong-ratio']);
    expect(result.score).toBe(0.9);
    expect(result.rows[0].cells.item.verdict).toBe('carried');
  });

  test('earns nothing for the rows that one wrong pick leaves no room for', () => {
    const problem = sack(6, [2, 20], [2, 18], [2, 16], [6, 12], [9, 9]);
    const answer = table(12, ['D', 2, 6, 0, 12]);
    expect(verdictsOf(grade(problem, answer))).toEqual(['wrong', 'carried', 'missing']);
    expect(grade(problem, answer).score).toBeCloseTo(1 / 3, 3);
    expect(verdictsOf(gradeByCells(problem, answer))).toEqual(['wrong', 'carried', 'carried']);
  });

  test('earns at most half if it goes by value, on a problem that shows that in few rows', () => {
    const problem = sack(26, [12, 48], [12, 48], [5, 10], [5, 40]);
    const answer = table(112, ['A', 4, 12, 14, 48], ['B', 4, 12, 2, 96], ['D', 8, 2, 0, 112]);
    expect(grade(problem, answer).wrongRule).toBe('highest-value-first');
    expect(grade(problem, answer).score).toBeLessThanOrEqual(0.5);
  });

  test('is described in plain words if it goes by the lowest ratio', () => {
    const problem = sack(17, [3, 24], [12, 60], [6, 54], [5, 15]);
    const result = grade(problem, table(75, ['D', 3, 5, 12, 15], ['B', 5, 12, 0, 75]));
    expect(result.notes[0]).toMatch(
      /^Your answer is what you get if you always take the lowest ratio/,
    );
    expect(result.rows[0].cells.item.message).toBe(
      'An item with a higher ratio than D is still left.',
    );
  });
});

test('one row that uses up the capacity earns less than one honest row', () => {
  const honest = grade(classic, table(60, ['A', 6, 10, 40, 60])).score;
  expect(grade(classic, table(300, ['A', 6, 50, 0, 300])).score).toBeLessThan(honest);
});

test('a miscalculated ratio costs its own row, not the rows that it puts out of order', () => {
  const answer = table(220, ['B', 5, 20, 30, 100], ['C', 4, 30, 0, 220], ['A', '0.6', 0, 0, 220]);
  expect(codesOf(grade(classic, answer))).toEqual(['wrong-ratio']);
});

test('a capacity wrongly given as 0 does not excuse the rest of the table', () => {
  expect(verdictsOf(grade(classic, table(60, ['A', 6, 10, 0, 60])))).toEqual([
    'wrong',
    'missing',
    'missing',
  ]);
});

test('nothing carries from an unrelated row', () => {
  const result = grade(classic, table(199, ['A', 9, 7, 20, 99], ['B', 5, 20, 0, 199]));
  expect(result.rows[1].cells.value.code).toBe('unrelated');
  expect(result.fields.value.verdict).toBe('wrong');
});

test('the checks fail on a spoiled solution', () => {
  const problem = problemSchema.parse({ items: classic.items, capacity: 50 });
  const failed = (worked) =>
    verify(problem, worked).flatMap(({ name, holds }) => (holds ? [] : name));
  expect(failed(solve({ ...problem, items: problem.items.slice(1) }))).toEqual(['upper-bound']);
  expect(failed({ ...solve(problem), fields: { value: ZERO } })).toContain('load');
  expect(failed({ ...solve(problem), steps: solve(problem).steps.toReversed() })).toEqual([
    'table',
  ]);
});

test('generates and solves the largest size', () => {
  const problem = generateProblem(kind, 'large', { size: 1000, ties: 'none' });
  expect(openProblem(problem).reference().solution.answer.rows).toHaveLength(501);
});

test('refuses what makes no sense, with the reason', () => {
  expect(() => openProblem(sack(5))).toThrow(/no items/);
  expect(() => openProblem(sack(-1, [1, 1]))).toThrow(/capacity: This cannot be negative/);
  expect(() => generateProblem(kind, 's', { min: 9, max: 3 })).toThrow(/below the least/);
  expect(() => generateProblem(kind, 's', { max: 1 })).toThrow(/cannot be split/);
});

test('generates from a range of weights in which many items are too light to split', () => {
  expect(generateProblem(kind, 's', { size: 7, min: 1, max: 3 }).items).toHaveLength(7);
});
