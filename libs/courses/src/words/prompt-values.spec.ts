import { expect, test } from '@jest/globals';
import { checkPrompt, promptValues } from './prompt-values.js';

test('names the numbers of a problem, and none of its settings', () => {
  expect(promptValues({ kind: 'huffman-table', weights: [2, '1/3'], layout: 'merge' })).toEqual({
    weights: '2, 1/3',
    'weights.count': '2',
    k: '2',
  });
  const items = [
    { weight: 5, value: 10 },
    { value: 24, weight: 2, name: 'Gold' },
  ];
  expect(promptValues({ kind: 'knapsack-01', items, capacity: 6 })).toEqual({
    items: '(5, 10), (2, 24)',
    'items.weight': '5, 2',
    'items.value': '10, 24',
    'items.count': '2',
    capacity: '6',
  });
  expect(promptValues({ kind: 'kruskal', edges: [['A', 'B', 4]] }).edges).toBe('(A, B, 4)');
  expect(promptValues({ kind: 'prefix-decode', codes: { A: '0', B: '1' } }).codes).toBe(
    'A: 0, B: 1',
  );
  expect(promptValues({ kind: 'tree-cost', weights: [1, 2], tree: ['A', 'B'] })).not.toHaveProperty(
    'tree',
  );
});

test('refuses an unknown name with the valid ones, and leaves the braces of formulas alone', () => {
  const problem = { kind: 'huffman-table', weights: [1, 2] };
  expect(() => checkPrompt('Merge {{ wieghts }}.', problem)).toThrow(
    'This problem has no {{wieghts}}. Its prompt can place {{weights}}, {{weights.count}} and {{k}}.',
  );
  expect(() => checkPrompt('{{constructor}}', problem)).toThrow('has no {{constructor}}');
  expect(() => checkPrompt('{{k}}'.repeat(51), problem)).toThrow('at most 50');
  expect(() => checkPrompt('$\\frac{{{k}}}{2^{n_{i}}} {{a+b}}$', problem)).not.toThrow();
});
