import { expect, test } from '@jest/globals';
import { numberedTitle } from './titles';

test('only problems that share a title are counted off', () => {
  const problems = ['Merging', 'Knapsack', 'Merging'].map((title, index) => ({
    title,
    position: index + 1,
  }));
  expect(problems.map((problem) => numberedTitle(problems, problem))).toEqual([
    'Merging (1 of 2)',
    'Knapsack',
    'Merging (2 of 2)',
  ]);
});
