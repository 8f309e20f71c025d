import { format, integer, parseLiteral } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { checkOptimalTree } from '../../common/huffman-checks.js';
import { defaultNames } from '../../common/names.js';
import { readTree } from '../../common/nested-tree.js';
import { costAtDepths, leafDepths, treeInFigures } from '../../common/tree.js';
import { openProblem } from '../../registry.js';
import { problemSchema } from './problem.js';
import { PUBLISHED } from './published.fixture.js';
import { solve, verify } from './solve.js';

const solved = (problem) => openProblem({ kind: 'huffman-table', ...problem }).reference().solution;
const exact = (number) => parseLiteral(String(number));

test.each([
  [{ text: 'ABRACADABRA' }, [2, 6, 12, 23], {}],
  [{ weights: [2, 5, 20, 7, 3, 2, 24, 2] }, [4, 9, 18, 30, 51, 92, 157], {}],
  [{ weights: [7, 1, 3, 1] }, [2, 7, 19], {}],
  [{ weights: [2, 5, 4, 7, 9] }, [6, 17, 33, 60], {}],
  [{ weights: [3, 6, 1, 9], k: 3 }, [4, 23], { dummies: '1' }],
  [{ weights: [1, 2, 3, 4, 5, 6], k: 4 }, [6, 27], { dummies: '1' }],
  [{ weights: [0.35, 0.17, 0.17, 0.16, 0.15] }, [0.31, 0.65, 1.3, 2.3], {}],
  [{ weights: ['1/3', '1/3', '1/3'] }, ['2/3', '5/3'], {}],
])('%j has the running totals %j', (problem, totals, fields) => {
  const { answer, optimum } = solved(problem);
  expect(answer.rows.map((row) => row.total)).toEqual(totals.map(String));
  expect(answer.fields).toEqual(fields);
  expect(optimum).toBe(String(totals.at(-1)));
});

test.each(PUBLISHED)('agrees with $source', ({ weights, k, optimum, depths, lengths }) => {
  const solution = solved({ weights, k });
  const ours = leafDepths(treeInFigures(solution.figures, defaultNames(weights.length)));
  if (depths) expect({ min: Math.min(...ours), max: Math.max(...ours) }).toEqual(depths);
  else expect(solution.optimum).toBe(format(exact(optimum)));
  if (lengths) expect(format(costAtDepths(weights.map(exact), lengths))).toBe(solution.optimum);
});

describe('the independent checks', () => {
  const failed = (checks) => checks.filter((check) => !check.holds).map((check) => check.name);
  const failedFor = (nested, weights, cost, k = 2) => {
    const tree = readTree(nested, defaultNames(weights.length));
    return failed(checkOptimalTree(tree, weights.map(integer), k, integer(cost)));
  };

  test('pass an optimal tree, and notice a wrong cost', () => {
    expect(failedFor([[['A', 'B'], 'C'], 'D'], [4, 3, 6, 9], 42)).toEqual([]);
    expect(failedFor([[['A', 'B'], 'C'], 'D'], [4, 3, 6, 9], 43)).toEqual(['cost']);
  });

  test('notice an exchange that saves', () => {
    expect(failedFor([[['A', 'D'], 'C'], 'B'], [4, 3, 6, 9], 54)).toContain('exchange');
  });

  test('notice a wrong shape, where no exchange of leaves saves', () => {
    expect(
      failedFor(
        [
          ['A', 'B'],
          ['C', 'D'],
        ],
        [4, 3, 6, 9],
        44,
      ),
    ).toEqual(['siblings']);
    expect(failedFor([['A', 'B', 'C'], 'D'], [3, 6, 1, 9], 29, 3)).toEqual(['siblings']);
  });

  test('notice a spoiled row, and a lost tree', () => {
    const problem = problemSchema.parse({ weights: [2, 5, 4, 7, 9] });
    const worked = solve(problem);
    expect(failed(verify(problem, { ...worked, figures: [] }))).toEqual(['leaves']);
    worked.steps[1].cells.weights = [7, 9, 12].map(integer);
    expect(failed(verify(problem, worked))).toEqual(['table']);
  });
});

test.each([
  [{ weights: [5] }, /no step to take/],
  [{ weights: Array(1001).fill(1) }, /at most 1,000 weights/],
  [{ weights: [1, -2] }, /weights\.1: This cannot be negative/],
  [{ weights: [1, 'two'] }, /"two" is not a number/],
  [{ weights: [1, '1/0'] }, /is not a number/],
  [{ weights: [1, '9'.repeat(41)] }, /more than 40 digits/],
  [{ weights: Array.from({ length: 200 }, (_, i) => `1/${i + 2}`) }, /common denominator/],
  [{ weights: [1, 2], symbols: ['A', 'B', 'C'] }, /3 symbols for 2 weights/],
  [{ weights: [1, 2], symbols: ['A', 'A'] }, /used twice/],
  [{ weights: [1, 2], text: 'ab' }, /not both/],
  [{ text: 'aaaa' }, /no step to take/],
  [{ weights: [1, 2], k: 1 }, /at least 2/],
  [{ weights: [1, 2], reveal: 'last-row' }, /nothing to ask/],
])('refuses problem %# with the reason', (problem, reason) => {
  expect(() => solved(problem)).toThrow(reason);
});
