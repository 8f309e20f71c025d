import { format, parseLiteral, sum, times } from '#engine';
import { expect, test } from '@jest/globals';
import { generateProblem, openProblem } from '../../registry.js';
import { workTable } from './student.fixture.js';

const variants = (options, count = 40) =>
  times(count, (seed) => generateProblem('huffman-table', `${seed}`, options));
const listsOf = (problem) => [
  problem.weights.toSorted((a, b) => a - b),
  ...workTable(problem).rows.map((row) => row.weights),
];

test('keeps to the size and the range', () => {
  for (const { weights } of variants({ size: 6, min: 10, max: 60 })) {
    expect(weights.filter((weight) => weight >= 10 && weight <= 60)).toHaveLength(6);
  }
});

test.each(['none', 'some', 'any'])('probabilities add up to exactly 1, with ties %s', (ties) => {
  for (const { weights } of variants({ numbers: 'probabilities', ties })) {
    expect(format(sum(weights.map(parseLiteral)))).toBe('1');
    expect(weights).not.toContain(0);
  }
});

test.each([8, 200])('with ties "none", no list of %i weights ever holds a value twice', (size) => {
  const lists = variants({ size, ties: 'none' }, 10).flatMap(listsOf);
  expect(lists.filter((list) => new Set(list).size < list.length)).toEqual([]);
});

test('with ties "some", some merge has a choice', () => {
  for (const problem of variants({ ties: 'some' })) {
    expect(listsOf(problem).some((list) => list.length > 2 && list[1] === list[2])).toBe(true);
  }
});

test('variants cost about the same', () => {
  const costs = variants({}, 200).map((problem) => workTable(problem).rows.at(-1).total);
  expect(Math.max(...costs) / Math.min(...costs)).toBeLessThan(1.36);
});

test('uses up a small space before it repeats a problem, and then goes on', () => {
  const taken = new Set();
  const sizes = times(10, (seed) => {
    const options = { size: 2, max: 3 };
    const problem = generateProblem('huffman-table', `${seed}`, options, (print) =>
      taken.has(print),
    );
    return taken.add(openProblem(problem).fingerprint).size;
  });
  expect(sizes).toEqual([1, 2, 3, 4, 5, 6, 6, 6, 6, 6]);
});

test.each([
  [{ size: 1 }, /no step to take/],
  [{ size: 1001 }, /at most 1,000/],
  [{ min: 9, max: 3 }, /below the least/],
  [{ size: 8, max: 5, ties: 'none' }, /do not fit between 1 and 5/],
  [{ size: 8, max: 8, ties: 'none' }, /cannot be met/],
  [{ size: 2, ties: 'some' }, /no tie offers a choice/],
  [{ min: 5, max: 5 }, /cannot be met/],
  [{ numbers: 'probabilities', max: 9 }, /leave out min and max/],
  [{ numbers: 'probabilities', story: 'sorted-runs' }, /does not go with/],
])('refuses %j with the reason', (options, reason) => {
  expect(() => variants(options, 1)).toThrow(reason);
});
