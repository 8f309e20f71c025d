import { expect, test } from '@jest/globals';
import { grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { five, table } from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const graph = (source: string, edges: string, more = {}) => ({
  kind: 'prim',
  source,
  edges: edges.split(', ').map((edge) => edge.split(' ')),
  ...more,
});

test.each([
  [
    'tinyEWG.txt of Sedgewick and Wayne, Algorithms',
    graph(
      '0',
      '4 5 .35, 4 7 .37, 5 7 .28, 0 7 .16, 1 5 .32, 0 4 .38, 2 3 .17, 1 7 .19, 0 2 .26, 1 2 .36, 1 3 .29, 2 7 .34, 6 2 .4, 3 6 .52, 6 0 .58, 6 4 .93',
    ),
    '1.81',
  ],
  [
    "the maximum tree in the question bank of Stanford's CS 161, winter 2025",
    graph('A', 'A B 4, A C 7, B C 1, B D 5, C E 2, D E 3, D F 8, E F 6', { maximum: true }),
    '30',
  ],
])('finds the published weight for %s', (_source, problem, weight) => {
  expect(openProblem(problem).reference().solution.optimum).toBe(weight);
});

test.each([
  [graph('A', 'A B 1, C D 2'), /No path leads from A to C/],
  [graph('A', 'A B 1, B B 2'), /B-B is a loop/],
  [graph('A', 'A B 1, B A 2'), /joined twice/],
  [graph('A', 'A B 1', { directed: true }), /needs an undirected graph/],
  [graph('Z', 'A B 1'), /"Z" is not a vertex/],
])('a graph that has no tree to grow is refused with the reason', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

test('the alphabet breaks a tie by the new vertex', () => {
  const problem = graph('A', 'A B 1, A D 2, B C 2', { tieBreak: 'alphabetical' });
  expect(
    openProblem(problem)
      .solve()
      .answer.rows.map(({ edge }) => edge),
  ).toEqual(['A-B', 'B-C', 'A-D']);
});

test('after a wrong key, the edge may follow from the keys or from the graph', () => {
  const start = ['AB|3|0 3 4 6 ∞', 'BC|7|0 3 4 2 9', 'CD|9|0 3 4 2 9'];
  for (const last of ['CE|18|0 3 4 2 9', 'DE|16|0 3 4 2 7']) {
    expect(grade({ ...five, keys: true }, table(...start, last)).score).toBe(0.75);
  }
});

test('an edge that closes a cycle costs its row, whether or not the student counts it', () => {
  const rows = ['AB|3', 'BC|7', 'AC|12', 'CD|14', 'DE|21'];
  expect(verdictsOf(grade(five, table(...rows)))).toEqual([
    'correct',
    'correct',
    'wrong',
    'carried',
    'carried',
  ]);
  expect([4, 5].map((count) => grade(five, table(...rows.slice(0, count))).score)).toEqual([
    0.75, 0.75,
  ]);
});

test('in a maximum tree, a vertex with no key may have either infinity', () => {
  const problem = graph('A', 'A B 3, B C 1, C D 2', { maximum: true, keys: true });
  for (const none of ['-inf', '∞']) {
    expect(grade(problem, table(`AB|3|0 3 1 ${none}`, 'BC|4|0 3 1 2', 'CD|6|0 3 1 2')).score).toBe(
      1,
    );
  }
});

test('the checks refuse the right tree in an order in which it does not grow', () => {
  const problem = problemSchema.parse({ edges: five.edges });
  const worked = solve(problem);
  const checks = verify(problem, { ...worked, steps: worked.steps.toReversed() });
  expect(checks.filter(({ holds }) => !holds).map(({ name }) => name)).toEqual(['cut-property']);
});
