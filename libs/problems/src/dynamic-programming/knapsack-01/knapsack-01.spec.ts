import { integer, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { itemsOf } from '../../common/items.fixture.js';
import {
  codesOf,
  explaining,
  grade,
  gradeByCells,
  verdictsOf,
} from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { everyGreedyValue, four } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { PUBLISHED } from './published.fixture.js';
import { solve, verify } from './solve.js';
import { greedyInOrder, highestRatio, MISCONCEPTIONS, workTable } from './student.fixture.js';

const SEEDS = 10;
const kind = 'knapsack-01';
const sack = (capacity, ...pairs) => ({ kind, items: itemsOf(...pairs), capacity });
const parsed = ({ items, capacity }) => problemSchema.parse({ items, capacity });
const unitsOf = ({ rows }) => rows.filter((row) => !row.optional).length + 3;
const unnamed = (rows) => rows.map(({ best }) => ({ best }));

test.each(PUBLISHED)(
  'finds the published optimum $optimum',
  ({ capacity, weights, values, optimum }) => {
    const problem = sack(capacity, ...weights.map((weight, index) => [weight, values[index]]));
    expect(openProblem(problem).reference().solution.optimum).toBe(optimum);
    expect(grade(problem, workTable(problem), 0).score).toBe(1);
  },
);

test('gets 220 on the classic three items, where greedy gets 160', () => {
  const { fields } = openProblem(sack(50, [10, 60], [20, 100], [30, 120])).solve().answer;
  expect(fields).toEqual({ value: '220', chosen: 'B C', greedyValue: '160' });
});

test('adds decimal and fractional values exactly', () => {
  const { answer } = openProblem(sack(2, [1, '0.1'], [1, '0.2'], [2, '1/3'])).reference().solution;
  expect(answer.rows.map((row) => row.best)).toEqual(['0 0.1 0.1', '0 0.2 0.3', '0; 0.2; 1/3']);
});

describe('greedy among equal ratios', () => {
  const greedyValuesBelow = (limit, problem) => {
    const { isGreedyValue } = parsed(problem);
    return times(limit, (value) => value).filter((value) => isGreedyValue(integer(value)));
  };

  test('can reach what some order reaches, and nothing else', () => {
    const random = seededRandom('ties');
    for (let trial = 0; trial < 5 * SEEDS; trial++) {
      const weights = times(6, () => random.between(1, 9));
      const problem = sack(
        random.between(3, 25),
        ...weights.map((w) => [w, w * random.between(1, 3)]),
      );
      const values = new Set(greedyValuesBelow(80, problem));
      explaining(problem, () => expect(values).toEqual(new Set(everyGreedyValue(problem))));
    }
  });

  test('is found for 1,000 items of one ratio', () => {
    const problem = sack(249, ...times(1000, (index) => [10 + (index % 40), 10 + (index % 40)]));
    expect(greedyValuesBelow(300, problem)).toEqual(times(10, (index) => 240 + index));
  });
});

describe.each([
  ['a first item that fits', four],
  ['a first item that does not', sack(3, [9, 9], [1, 1], [2, 5])],
  ['a first row that counts up', sack(1, [1, 1], [1, 4])],
])('a table with %s', (_name, problem) => {
  const { rows, fields } = workTable(problem);
  const zeros = { best: times(problem.capacity + 1, () => 0) };
  const heading = { best: times(problem.capacity + 1, (capacity) => capacity) };
  const fromOne = (table) => table.map((row) => ({ ...row, best: row.best.slice(1) }));

  test.each([
    ['no names', unnamed(rows)],
    ['a starting row', [zeros, ...rows]],
    ['a starting row and no names', [zeros, ...unnamed(rows)]],
    ['the capacities on top', [heading, zeros, ...unnamed(rows)]],
    ['no column for capacity 0', fromOne(rows)],
    ['a starting row, no names and no column for 0', fromOne([zeros, ...unnamed(rows)])],
  ])('is right with %s', (_form, table) => {
    const result = grade(problem, { rows: table, fields }, 0);
    expect(result.score).toBe(1);
    expect(result.rows.at(-1).answerRow).toBe(table.length);
  });
});

test('a last column left off in every row is one mistake', () => {
  const { rows, fields } = workTable(four);
  const cut = rows.map((row) => ({ ...row, best: row.best.slice(0, -1) }));
  expect(verdictsOf(grade(four, { rows: cut, fields }))).toEqual([
    'wrong',
    'carried',
    'carried',
    'carried',
  ]);
});

test.each([
  ['wrong-entry', 4, [2, 3], '0 0 10 10 10'],
  ['room-left-unused', 4, [2, 12], '0 0 12 12 12'],
  ['always-takes', 2, [2, 3], '0 0 3 3 13'],
  ['item-used-twice', 4, [2, 12], '0 0 12 12 24'],
])('names %s, and capacity %i, for the item %j in the row %s', (code, capacity, item, best) => {
  const { rows } = grade(sack(4, [2, 10], item), { rows: [{ best: '0 0 10 10 10' }, { best }] });
  expect(rows[1].cells.best).toMatchObject({
    code,
    message: expect.stringContaining(`At capacity ${capacity},`),
  });
});

test('nothing carries from an unrelated row', () => {
  const answer = workTable(four, ({ step, capacity }, right) =>
    step === 0 ? 100 * capacity : right,
  );
  const result = grade(four, answer);
  expect(verdictsOf(result)).toEqual(['wrong', 'wrong', 'wrong', 'wrong']);
  expect(result.fields.value.verdict).toBe('wrong');
});

test('one wrong entry costs its share of the entries that are not copies', () => {
  const slip = ({ step, capacity }, right) => (step === 1 && capacity === 4 ? 17 : right);
  // B changes four entries. D changes none, so the units are three rows and three fields.
  expect(grade(four, workTable(four, slip)).score).toBeCloseTo(1 - 1 / 4 / 6, 3);
});

test('a row that only copies the one above earns nothing, but must be there', () => {
  const { rows, fields } = workTable(four);
  expect(grade(four, { rows: rows.slice(3) }).score).toBe(0);
  expect(grade(four, { rows: rows.slice(0, 3), fields }).score).toBeCloseTo(6 / 7, 3);
});

test('a wrong recurrence that shows in one row only gets at most half marks', () => {
  const problem = sack(9, [2, 3], [5, 28], [5, 8], [4, 5]);
  const result = grade(problem, workTable(problem, MISCONCEPTIONS['item-used-twice']));
  expect(verdictsOf(result)).toEqual(['wrong', 'carried', 'carried', 'carried']);
  expect(result.wrongRule).toBe('item-used-twice');
  expect(result.score).toBeLessThanOrEqual(0.5);
});

test('the value carries from a wrong recurrence, even if most entries are wrong', () => {
  const problem = sack(3, [1, 1]);
  const { fields } = grade(problem, workTable(problem, MISCONCEPTIONS['item-used-twice']));
  expect(fields.value.verdict).toBe('carried');
});

test('an item that is listed twice in place of another gets a note', () => {
  const { rows, fields } = workTable(four);
  expect(grade(four, { rows: rows.with(1, { ...rows[1], item: 'A' }), fields })).toMatchObject({
    score: 1,
    notes: [expect.stringContaining('your row 2 (named A) as the row for B')],
  });
});

test('takes "none" for the empty set', () => {
  const answer = { rows: [{ best: '0 0' }], fields: { value: 0, chosen: 'none', greedyValue: 0 } };
  expect(grade(sack(1, [2, 5]), answer, 0).score).toBe(1);
});

describe.each([{}, { ties: 'some' }, { size: 7, ratios: 'whole' }])('with %j', (options) => {
  const problems = times(SEEDS, (seed) => generateProblem(kind, `${seed}`, options));
  const everyRow = (check) => {
    for (const problem of problems) {
      for (const row of problem.items.keys()) {
        explaining({ problem, row }, () => check(problem, row, problem.items.length + 3));
      }
    }
  };

  test.each([3, -1, 0.5])(
    'an entry off by %d costs at most its row, and the rest carries',
    (error) => {
      const random = seededRandom('entries');
      everyRow((problem, row, units) => {
        const place = random.between(1, problem.capacity);
        const slip = ({ step, capacity }, right) =>
          step === row && capacity === place ? right + error : right;
        const answer = workTable(problem, slip);
        const result = grade(problem, answer);
        expect(codesOf(result)).toHaveLength(1);
        expect(result.score).toBeGreaterThan(1 - 1 / unitsOf(result) - 0.0001);
        expect(gradeByCells(problem, answer).score).toBeCloseTo(1 - 1 / units, 3);
      });
    },
  );

  test('a miscopied value costs its row', () => {
    everyRow((problem, row) => {
      const items = problem.items.with(row, { ...problem.items[row], value: 500 });
      const { rows, fields } = workTable({ ...problem, items });
      const answer = {
        rows,
        fields: { ...fields, greedyValue: workTable(problem).fields.greedyValue },
      };
      const result = grade(problem, answer);
      expect(result.score).toBeCloseTo(1 - 1 / unitsOf(result), 3);
    });
  });

  test('a row left out or written twice is one mistake, with or without names', () => {
    everyRow((problem, row, units) => {
      const { rows: named, fields } = workTable(problem);
      for (const rows of [named, unnamed(named)]) {
        expect(gradeByCells(problem, { rows: rows.toSpliced(row, 1), fields }).score).toBeCloseTo(
          1 - 1 / units,
          3,
        );
        const repeated = gradeByCells(problem, { rows: rows.toSpliced(row, 0, rows[row]), fields });
        expect(repeated.score).toBeCloseTo(units / (units + 1), 3);
      }
    });
  });

  test.each(Object.keys(MISCONCEPTIONS))('generated variants show up %s', (code) => {
    for (const problem of problems) {
      const result = grade(problem, workTable(problem, MISCONCEPTIONS[code]));
      explaining(problem, () => expect(codesOf(result)).toContain(code));
    }
  });

  test('greedy loses under every tie-break, and loses more if it stops at a misfit', () => {
    for (const problem of problems.slice(0, 8)) {
      const { rows, fields } = workTable(problem);
      const greedyValue = greedyInOrder(
        problem.items.toSorted(highestRatio),
        problem.capacity,
        true,
      );
      expect(Math.max(...everyGreedyValue(problem))).toBeLessThan(fields.value);
      expect(codesOf(grade(problem, { rows, fields: { ...fields, greedyValue } }))).toEqual([
        'greedy-stopped-early',
      ]);
    }
  });
});

test('the checks fail on a spoiled solution', () => {
  const problem = parsed(four);
  const right = solve(problem);
  const failed = (worked) =>
    verify(problem, worked).flatMap(({ name, holds }) => (holds ? [] : name));
  const withFields = (fields) => ({ ...right, fields: { ...right.fields, ...fields } });
  expect(failed({ ...right, steps: right.steps.with(1, right.steps[0]) })).toEqual(['table']);
  expect(failed(withFields({ chosen: ['A', 'C'] }))).toEqual(['chosen']);
  expect(failed(withFields({ greedyValue: integer(16) }))).toEqual(['greedy']);
});

test('generates the largest size', () => {
  expect(generateProblem(kind, 'large', { size: 1000 })).toMatchObject({
    capacity: 249,
    items: { length: 1000 },
  });
});

test('refuses what makes no sense, with the reason', () => {
  expect(() => openProblem(sack(5, ['1.5', 1]))).toThrow(/items.0.weight: .* whole number/);
  expect(() => openProblem(sack('2.5', [1, 1]))).toThrow(/capacity: .* whole number/);
  expect(() => openProblem(sack(125_000, [1, 1], [2, 2]))).toThrow(/at most 124,999/);
  expect(() => generateProblem(kind, 's', { min: 4, max: 4 })).toThrow(/cannot lose/);
  expect(() => generateProblem(kind, 's', { capacity: 500 })).toThrow(/cannot be met/);
});

describe('the boxes of a row', () => {
  const problem = {
    kind: 'knapsack-01',
    capacity: 3,
    items: [
      { weight: 1, value: 2 },
      { weight: 2, value: 5 },
    ],
  };
  const marked = (...best) =>
    grade(problem, {
      rows: best.map((row) => ({ best: row })),
      fields: { value: 7, chosen: 'AB', greedyValue: 7 },
    });
  const boxes = ({ rows }) =>
    rows.map(({ cells }) => cells.best.entries?.map(({ verdict }) => verdict).join(' '));

  test('stand under the capacities', () => {
    expect(openProblem(problem).sheet.columns[1].headings).toEqual(['0', '1', '2', '3']);
  });

  test('are marked one by one, unless the row is right', () => {
    expect(boxes(marked('0 2 2 2', '0 2 5 7'))).toEqual([undefined, undefined]);
    expect(boxes(marked('0 3 2 2', '0 3 5 8'))).toEqual([
      'correct wrong correct correct',
      'correct carried correct carried',
    ]);
  });

  test('may be empty, which costs that entry unless it is the first', () => {
    expect(marked('? 2 2 2', '? 2 5 7').score).toBe(1);
    const result = marked('0 2 2 2', '0 2 ? 7');
    expect(boxes(result)[1]).toBe('correct correct missing correct');
    expect(result.score).toBe(0.9);
  });
});
