import { expect, test } from '@jest/globals';
import { gradeByCells } from './oracle.fixture.js';

// Honest tables that happen to hold one number throughout must not be taken for blind ones.

test('work carries where the time stays because later activities are turned down', () => {
  const activities = [
    { start: 4, finish: 4 },
    { start: 1, finish: 4 },
  ];
  const answer = {
    rows: [
      ['A', 'yes', 4],
      ['B', 'no', 4],
    ],
    fields: { count: 1 },
  };
  expect(gradeByCells({ kind: 'activity-selection', activities }, answer).score).toBeCloseTo(
    8 / 9,
    3,
  );
});

test('work carries where equal leaves stand on one level', () => {
  const problem = {
    kind: 'tree-cost',
    weights: [1, 1, 1, 1],
    tree: [
      ['A', 'B'],
      ['C', 'D'],
    ],
  };
  const rows = ['A', 'B', 'C', 'D'].map((symbol) => ({ symbol, depth: 3, product: 3 }));
  expect(gradeByCells(problem, { rows, fields: { cost: 12, optimal: true } }).score).toBeCloseTo(
    11 / 12,
    3,
  );
});
