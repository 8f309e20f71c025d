import { integer, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { codesOf, explaining, grade, marksOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { byWeight, depthsOf, sheetFor } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const SEEDS = 12;
const kind = 'tree-cost';
const chain = { kind, weights: [4, 3, 6, 9], tree: [[['A', 'B'], 'C'], 'D'] };
const level = {
  ...chain,
  tree: [
    ['A', 'B'],
    ['C', 'D'],
  ],
};

const variants = (options, count = SEEDS) =>
  times(count, (seed) => generateProblem(kind, `${seed}`, options));
const solved = (problem) => openProblem(problem).reference().solution;
const isOptimal = (problem) => solved(problem).answer.fields.optimal === 'yes';
const losses = (result) => marksOf(result).flatMap(({ code }) => code ?? []);

test.each([
  [level, '44', 'no', '42'],
  [chain, '42', 'yes', '42'],
  [{ ...chain, k: 3 }, '42', 'no', '29'],
  [{ ...chain, tree: [['A', 'B', 'C'], 'D'] }, '35', 'no', '29'],
  [{ ...chain, tree: [['A', 'B'], 'C', 'D'] }, '29', 'yes', '29'],
  [{ kind, weights: [1, 0], tree: ['A', [['B']]] }, '1', 'yes', '1'],
  [{ kind, weights: ['1/3', '0.5'], tree: [['A', 'B']] }, '5/3', 'no', '5/6'],
])('%j costs %s; optimal: %s', (problem, cost, optimal, optimum) => {
  expect(solved(problem)).toMatchObject({ optimum, answer: { fields: { cost, optimal } } });
});

describe.each([{}, { k: 3 }, { size: 10, ties: 'some' }])('a student on %j', (options) => {
  /** Compares their own cost with the least. */
  const worked = (problem, depths) => {
    const { rows, fields } = sheetFor(problem, depths, true);
    const least = Number(solved(problem).optimum);
    return { rows, fields: { ...fields, optimal: fields.cost <= least } };
  };
  const expectLosses = (problem, answer, codes) =>
    explaining({ problem, answer }, () => expect(losses(grade(problem, answer))).toEqual(codes));

  test('loses one cell for one slip in any row', () => {
    for (const problem of variants(options)) {
      const depths = depthsOf(problem);
      const { rows, fields } = worked(problem, depths);
      depths.forEach((depth, row) => {
        expectLosses(problem, worked(problem, depths.with(row, depth + 1)), ['wrong-depth']);
        expectLosses(problem, worked(problem, depths.with(row, depth - 1)), ['wrong-depth']);
        const slipped = rows.with(row, { ...rows[row], product: rows[row].product + 10 });
        const following = { ...fields, cost: fields.cost + 10 };
        expectLosses(problem, { rows: slipped, fields: following }, ['wrong-product']);
        const without = { ...fields, cost: fields.cost - rows[row].product };
        expectLosses(problem, { rows: rows.toSpliced(row, 1), fields: without }, [
          'blank',
          'blank',
        ]);
        const repeated = ['repeated-step', 'repeated-step'];
        expectLosses(problem, { rows: rows.toSpliced(row, 0, rows[row]), fields }, repeated);
      });
    }
  });

  test('has each misconception named once', () => {
    for (const problem of variants(options)) {
      const depths = depthsOf(problem);
      const shifted = (by) =>
        worked(
          problem,
          depths.map((depth) => depth + by),
        );
      expectLosses(problem, shifted(1), ['depth-from-one']);
      expectLosses(problem, shifted(-1), ['depth-one-short']);
      const cost = problem.weights.reduce((sum, weight) => sum + weight);
      expectLosses(problem, sheetFor(problem, depths, isOptimal(problem), { cost }), [
        'root-weight-as-cost',
      ]);
    }
  });
});

describe('equal depths', () => {
  test('are right for a level tree, even if every number is the same', () => {
    const ones = { kind, weights: [1, 1, 1], tree: ['A', 'B', 'C'] };
    expect(grade(ones, sheetFor(ones, [1, 1, 1], true), 0).score).toBe(1);
  });

  test('may be counted from 1 like any others', () => {
    expect(losses(grade(level, sheetFor(level, [3, 3, 3, 3], false)))).toEqual(['depth-from-one']);
  });

  test('carry nothing if the tree is not level', () => {
    const result = grade(chain, sheetFor(chain, [2, 2, 2, 2], false));
    expect(result.rows.map(({ cells }) => cells.product.verdict)).not.toContain('carried');
    expect(result.fields.cost.verdict).toBe('wrong');
    expect(codesOf(result)).toContain('unrelated');
  });
});

test.each([
  ['a cost slip up makes an optimal tree look worse', chain, 44, false, 'carried'],
  ['a cost slip lands on the least cost', level, 42, true, 'carried'],
  ['a cost below the least supports yes', level, 40, true, 'carried'],
  ['a cost below the least does not support no', chain, 40, false, 'wrong'],
  ['a cost above the least does not support yes', level, 46, true, 'wrong'],
  ['a cost out of nowhere supports nothing', chain, 9999, false, 'wrong'],
  ['no cost supports nothing', chain, undefined, false, 'wrong'],
])('optimal: %s', (_, problem, cost, optimal, verdict) => {
  const answer = sheetFor(problem, depthsOf(problem), optimal, { cost });
  expect(grade(problem, answer).fields.optimal.verdict).toBe(verdict);
});

test('depths 2, 3, 2, 3 earn little', () => {
  const problem = { kind, weights: [2, 16, 30, 16], tree: ['C', ['D', ['B', 'A']]] };
  expect(grade(problem, sheetFor(problem, [2, 3, 2, 3], false)).score).toBeLessThanOrEqual(0.4);
});

test('a slip that puts the cost below the least costs only its row', () => {
  const problem = { kind, weights: [6, 22, 26], tree: [['C', 'A'], 'B'] };
  const result = grade(problem, sheetFor(problem, [1, 1, 2], true));
  expect(result.fields.optimal.verdict).toBe('carried');
  expect(result.score).toBe(0.8);
});

test('a symbol that is listed twice in place of another gets a note', () => {
  const problem = { kind, weights: [1, 2, 4], tree: [['A', 'B'], 'C'] };
  const { rows, fields } = sheetFor(problem, [2, 2, 1], true);
  expect(grade(problem, { rows: rows.with(1, { ...rows[1], symbol: 'A' }), fields })).toMatchObject(
    {
      score: 1,
      notes: [expect.stringContaining('your row 2 (named A) as the row for B')],
    },
  );
});

test('counting from 1 is one wrong rule, and a slip on top does not hide it', () => {
  expect(grade(chain, sheetFor(chain, [4, 4, 3, 2], false))).toMatchObject({
    score: 0.5,
    wrongRule: 'depth-from-one',
    notes: [expect.stringMatching(/^Your answer is what you get if you count the nodes/)],
  });
  expect(grade(chain, sheetFor(chain, [4, 4, 3, 1], false))).toMatchObject({
    score: 0.5,
    wrongRule: 'depth-from-one',
    notes: [expect.stringMatching(/^Most of your rows/)],
  });
});

test('a missed saving is named', () => {
  const message = (problem) =>
    grade(problem, sheetFor(problem, depthsOf(problem), true)).fields.optimal.message;
  expect(message({ ...chain, weights: [4, 3, 9, 6] })).toMatch(/^C \(9\) lies deeper .* D \(6\)/);
  expect(message(level)).toMatch(/another shape/);
});

test('the drawn tree shows no inner weights', () => {
  const { nodes } = openProblem(chain).sheet.figures.find(({ type }) => type === 'tree');
  expect(nodes.flatMap((node) => node.weight ?? [])).toEqual(['4', '3', '6', '9']);
});

describe('generated trees', () => {
  test.each([{}, { k: 3 }, { size: 3 }])('are optimal about half the time: %j', (options) => {
    const count = variants(options, 200).filter(isOptimal).length;
    expect(Math.abs(count - 100)).toBeLessThan(25);
  });

  test.each([{}, { k: 4 }, { min: 5, max: 5 }])('are as the option says: %j', (options) => {
    expect(variants({ ...options, optimal: 'yes' }).every(isOptimal)).toBe(true);
    expect(variants({ ...options, optimal: 'no' }).some(isOptimal)).toBe(false);
  });

  test('give at most 0.4 on average for depths learnt by heart, heaviest leaf first', () => {
    const problems = variants({}, 100);
    for (const depths of ['2233344', '2333333', '1234566']) {
      const scores = problems.map((problem) => {
        const guess = problem.weights.map((_, leaf) => +depths[byWeight(problem).indexOf(leaf)]);
        return grade(problem, sheetFor(problem, guess, true)).score;
      });
      expect(scores.reduce((sum, score) => sum + score) / 100).toBeLessThanOrEqual(0.4);
    }
  });

  test.each([2, 1000])('come in size %i', (size) => {
    const [problem] = variants({ size }, 1);
    expect(grade(problem, solved(problem), 0).score).toBe(1);
  });
});

test('refuses what makes no sense', () => {
  expect(() => openProblem({ ...chain, tree: [['A', 'B'], 'C'] })).toThrow(/no leaf for D/);
  expect(() => openProblem({ ...chain, tree: [...'ABCD'], k: 3 })).toThrow(/node with 4 children/);
  expect(() => variants({ size: 3, k: 3, optimal: 'no' })).toThrow(/always optimal/);
});

test('the checks catch a spoiled solution', () => {
  const problem = problemSchema.parse({ weights: level.weights, tree: level.tree });
  const worked = solve(problem);
  const failed = (changes) =>
    verify(problem, { ...worked, ...changes }).flatMap((check) => (check.holds ? [] : check.name));
  const deeper = { cells: { symbol: 'A', depth: integer(3), product: integer(12) } };
  expect(failed({})).toEqual([]);
  expect(failed({ steps: worked.steps.with(0, deeper) })).toEqual(['rows']);
  expect(failed({ optimum: integer(41) })).toEqual(['cost']);
  expect(failed({ fields: { cost: integer(45), optimal: false } })).toEqual(['inner-nodes']);
  expect(failed({ fields: { cost: integer(44), optimal: true } })).toEqual(['verdict']);
});
