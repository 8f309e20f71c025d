import { expect, test } from '@jest/globals';
import { grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { four, workChains } from './oracle.fixture.js';

test.each([
  ['exercise 15.2-1', [5, 10, 3, 12, 5, 50, 6], '2010', '(A1A2)((A3A4)(A5A6))'],
  ['figure 15.5', [30, 35, 15, 5, 10, 20, 25], '15125', '(A1(A2A3))((A4A5)A6)'],
])('Cormen, Leiserson, Rivest and Stein, %s', (_name, dimensions, cost, bracketing) => {
  const { solution } = openProblem({ kind: 'matrix-chain', dimensions }).reference();
  expect(solution).toMatchObject({ optimum: cost, answer: { fields: { cost, bracketing } } });
});

const bracketed = (bracketing: string) =>
  grade({ ...four, ask: ['bracketing'] }, { fields: { bracketing } }).score;

test.each([
  '((A1A2)(A3A4))',
  '(A_1 × A_2) × (A_3 × A_4)',
  '[(M1*M2)*(M3*M4)]',
  '(A₁·A₂)·(A₃·A₄)',
  '(a1xa2)x(a3xa4)',
  '(AB)(CD)',
  '(A x B) x (C x D)',
  '((1 2)(3 4))',
  '(((A1)(A2))((A3)(A4)))',
])('a bracketing may be typed %s', (typed) => expect(bracketed(typed)).toBe(1));

test.each([
  ['A1A2(A3A4)', /not clear what is multiplied first/],
  ['(A1A2)(A4A3)', /"A4" is not the next matrix/],
  ['(A1A2)A3', /A4 is missing/],
  ['((A1A2)(A3A4)', /not closed/],
  ['(A1A2))(A3A4)', /not opened/],
])('%s is sent back', (typed, reason) => expect(() => bracketed(typed)).toThrow(reason));

test('the later entries, the cost and the bracketing follow from one wrong entry', () => {
  const answer = workChains(four, undefined, ({ left, right, p, i, j, k }) =>
    i === 1 && j === 2 ? 1500 : left + right + p[i - 1] * p[k] * p[j],
  );
  const result = grade(four, answer);
  expect(verdictsOf(result)).toEqual(['wrong', 'carried', 'carried']);
  expect(Object.values(result.fields)).toEqual([{ verdict: 'carried' }, { verdict: 'carried' }]);
  expect(result.score).toBeCloseTo(1 - 1 / 15, 3);
});

test('any cheapest split is right', () => {
  const problem = { kind: 'matrix-chain', dimensions: [2, 2, 2, 2], ask: ['costs', 'splits'] };
  const scoreWith = (splits) =>
    grade(
      problem,
      {
        rows: [
          { costs: '8 8', splits: '1 2' },
          { costs: 16, splits },
        ],
      },
      0,
    ).score;
  expect([1, 2, 3].map(scoreWith)).toEqual([1, 1, 0.75]);
});
