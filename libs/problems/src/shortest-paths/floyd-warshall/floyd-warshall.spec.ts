import { expect, test } from '@jest/globals';
import { codesOf, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { four, workMatrices } from './oracle.fixture.js';

const kind = 'floyd-warshall';
const edgesOf = (text: string) => text.split(', ').map((edge) => edge.split(' '));

test.each([
  [
    'Cormen, Leiserson, Rivest and Stein, exercise 25.2-1',
    { directed: true, after: [2, 6] },
    '1 5 -1, 2 1 1, 2 4 2, 3 2 2, 3 6 -8, 4 1 -4, 4 5 3, 5 2 7, 6 2 5, 6 3 10',
    '0 ∞ ∞ ∞ -1 ∞ / 1 0 ∞ 2 0 ∞ / 3 2 0 4 2 -8 / -4 ∞ ∞ 0 -5 ∞ / 8 7 ∞ 9 0 ∞ / 6 5 10 7 5 0',
    '0 6 ∞ 8 -1 ∞ / -2 0 ∞ 2 -3 ∞ / -5 -3 0 -1 -6 -8 / -4 2 ∞ 0 -5 ∞ / 5 7 ∞ 9 0 ∞ / 3 5 10 7 2 0',
  ],
  [
    "Laaksonen's Competitive Programmer's Handbook, chapter 13",
    { after: [1, 5] },
    '3 4 7, 3 2 2, 2 1 5, 4 1 9, 4 5 2, 1 5 1',
    '0 5 ∞ 9 1 / 5 0 2 14 6 / ∞ 2 0 7 ∞ / 9 14 7 0 2 / 1 6 ∞ 2 0',
    '0 5 7 3 1 / 5 0 2 8 6 / 7 2 0 7 8 / 3 8 7 0 2 / 1 6 8 2 0',
  ],
])('the matrices of %s', (_source, settings, edges, ...matrices) => {
  const problem = { kind, edges: edgesOf(edges), ...settings };
  const rows = matrices.join(' / ').split(' / ');
  const { answer } = openProblem(problem).reference().solution;
  expect(answer.rows.map(({ distances }) => distances)).toEqual(rows);
  expect(grade(problem, { rows: rows.map((distances) => ({ distances })) }, 0).score).toBe(1);
});

const wrongEntriesOf = ({ rows }) =>
  rows.flatMap(({ cells }) => cells.distances.entries ?? []).filter((m) => m.verdict === 'wrong');

test('one wrong entry costs one entry, however far it spreads', () => {
  const answer = workMatrices(four, ({ old, sum, k, i, j }) =>
    k === 1 && i === 0 && j === 2 ? 4 : Math.min(old, sum),
  );
  const result = grade(four, answer);
  expect(wrongEntriesOf(result)).toHaveLength(1);
  expect(verdictsOf(result).filter((verdict) => verdict === 'carried')).toHaveLength(2);
  expect(result.score).toBeCloseTo(8 / 9, 3);
});

test('an entry may follow from a miscopy in row k of its own matrix', () => {
  // With k = B, the 2 from B to C is copied as 3, and then added in rows A and D.
  const answer = workMatrices(four, ({ old, sum, k, j }) =>
    k === 1 && j === 2 && sum < Infinity && old !== 0 ? sum + 1 : Math.min(old, sum),
  );
  const result = grade(four, answer);
  expect(verdictsOf(result).slice(4, 8)).toEqual(['carried', 'wrong', 'correct', 'carried']);
  expect(codesOf(result)).toEqual(['changed-row-k']);
});

test('copying the first matrix earns nothing', () => {
  const copies = workMatrices(four, ({ old }) => old);
  expect(grade(four, copies)).toMatchObject({ score: 0, wrongRule: 'never-changed' });
});

test('rows may come in any order, with either name or none, and after the first matrix', () => {
  const { rows } = workMatrices(four);
  const start = openProblem(four).sheet.startMatrix;
  const only = (...keys) =>
    rows.map((row) => Object.fromEntries(keys.map((key) => [key, row[key]])));
  for (const written of [
    rows.toReversed(),
    only('k', 'distances'),
    only('from', 'distances'),
    [...start.map(({ distances }) => ({ distances })), ...only('distances')],
    [
      ...start.map((row) => ({ ...row, k: 0 })),
      ...rows.map((row, i) => ({ ...row, k: (i >> 2) + 1 })),
    ],
  ]) {
    expect(grade(four, { rows: written }, 0).score).toBe(1);
  }
  expect(grade({ ...four, after: ['C'] }, { rows }, 0).score).toBe(1);
});

test('a graph with a negative cycle is worked until the diagonal shows it', () => {
  const problem = { kind, edges: edgesOf('A B 1, B C -3, C A 1'), directed: true };
  const lines = ['0 1 inf', 'inf 0 -3', '1 2 0', '0 1 -2', 'inf 0 -3', '1 2 -1'];
  const rows = lines.map((distances) => ({ distances }));
  expect(grade(problem, { rows }, 0).score).toBe(1);
  expect(
    grade(problem, { rows: rows.with(5, { distances: '1 2 0' }) }).rows[5].cells.distances.code,
  ).toBe('missed-improvement');
  const { solution } = openProblem({ ...problem, predecessors: true }).reference();
  expect(solution.answer.rows.at(-1).predecessors).toBe('C A B');
  expect(solution.notes[0]).toMatch(/negative cycle leads from C/);
});

test.each([
  [
    { edges: edgesOf('A B 1, B C -3, C A 1'), directed: true, after: ['C'] },
    /negative cycle leads from C/,
  ],
  [{ edges: edgesOf('A B 1, B B -1'), directed: true }, /from B to itself/],
  [{ edges: edgesOf('A B 1, B C -3') }, /Make the graph directed/],
  [{ edges: edgesOf('A B 1, B C 2'), after: ['A'] }, /No entry changes up to k = A/],
  [{ edges: edgesOf('A B 1, B C 2'), after: ['Z'] }, /"Z" is not a vertex/],
  [
    { edges: [...Array(20).keys()].map((vertex) => [vertex, vertex + 1, 1]) },
    /at most 20 vertices/,
  ],
])('%j is refused', (problem, reason) => {
  expect(() => openProblem({ kind, ...problem })).toThrow(reason);
});
