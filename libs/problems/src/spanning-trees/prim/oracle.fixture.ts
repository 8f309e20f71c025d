import { everyOutcome } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { oracle as kruskal } from '../kruskal/oracle.fixture.js';
import { workTable } from './student.fixture.js';

const kind = 'prim';
/** Take A-B, B-C, C-D and D-E. B improves the key of C, and D does not improve that of E. */
export const five = {
  kind,
  source: 'A',
  edges: [
    ['A', 'B', 3],
    ['A', 'C', 5],
    ['B', 'C', 4],
    ['C', 'D', 2],
    ['C', 'E', 9],
    ['D', 'E', 7],
    ['B', 'D', 6],
  ],
};
export const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split('|')) });
const KEYS = ['AB|3|0 3 4 6 ∞', 'BC|7|0 3 4 2 9', 'CD|9|0 3 4 2 7', 'DE|16|0 3 4 2 7'];
const keyed = (row: number, line: string) => ({
  problem: { ...five, keys: true },
  answer: table(...KEYS.with(row - 1, line)),
});
const withParents = (...parents: string[]) => ({
  problem: { ...five, keys: true, parents: true },
  answer: table(...KEYS.map((line, row) => `${line}|${parents[row] ?? '- A B C D'}`)),
});

const sorted = ({ maximum }, edges) => edges.toSorted((a, b) => (maximum ? -1 : 1) * (a[2] - b[2]));

export const oracle: Oracle = {
  varieties: [
    { keys: true, parents: true, size: 6 },
    { keys: true, maximum: true, tieBreak: 'alphabetical' },
    { parents: true, ties: 'none', size: 12 },
  ],
  small: (random) => {
    const { edges, tieBreak, maximum } = kruskal.small(random);
    const [keys, parents] = [random.pick([false, true]), random.pick([false, true])];
    return { kind, edges, source: random.pick(edges)[1], tieBreak, maximum, keys, parents };
  },
  optimum: (problem) => kruskal.optimum(problem),
  legalAnswers: (problem) =>
    everyOutcome((choose) =>
      workTable(problem, {
        picks: (leaving) =>
          problem.tieBreak === 'alphabetical'
            ? leaving[0]
            : choose(leaving.filter((edge) => edge[2] === leaving[0][2])),
        parent: choose,
      }),
    ),
  layouts: [{ keys: true, parents: true, maximum: true, tieBreak: 'alphabetical' }],
  guessers: {
    'the edges as listed': (problem) =>
      workTable(problem, { picks: (_leaving, _tree, unused) => unused[0] }),
    'the first listed edge that leaves the tree': (problem) =>
      workTable(problem, {
        picks: (leaving, _tree, unused) => unused.find((edge) => leaving.includes(edge)),
      }),
    'any edge that leaves the tree': (problem, random) =>
      workTable(problem, { picks: (leaving) => random.pick(leaving) }),
    'the first three rows': (problem) => ({ rows: workTable(problem).rows.slice(0, 3) }),
  },
  wrongRules: {
    'the best edges, cycles or not': (problem) =>
      workTable(problem, { picks: (_leaving, _tree, unused) => sorted(problem, unused)[0] }),
    'from the wrong end': (problem) => workTable(problem, { picks: (leaving) => leaving.at(-1) }),
    'all edges of the oldest vertex first': (problem) =>
      workTable(problem, {
        picks: (leaving, tree) =>
          tree.flatMap((vertex) => leaving.filter((edge) => edge.includes(vertex)))[0],
      }),
    'depth first, by the best edge': (problem) =>
      workTable(problem, {
        picks: (leaving, tree) =>
          tree.toReversed().flatMap((vertex) => leaving.filter((edge) => edge.includes(vertex)))[0],
      }),
    'the total is the weight of the edge': (problem) => ({
      rows: workTable(problem).rows.map((row, index, rows) => ({
        ...row,
        total: row.total - (rows[index - 1]?.total ?? 0),
      })),
    }),
  },
  pattern: (problem) =>
    workTable(problem)
      .rows.map((row) => row.edge)
      .join(),
  cases: [
    {
      code: 'not-lightest',
      problem: five,
      answer: table('AB|3', 'BC|7', 'CD|9', 'CE|18'),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'tie-order',
      problem: { ...five, edges: five.edges.with(6, ['B', 'D', 4]), tieBreak: 'alphabetical' },
      answer: table('AB|3', 'BD|7', 'CD|9', 'DE|16'),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'closes-cycle',
      problem: five,
      answer: table('AB|3', 'BC|7', 'CD|9', 'AC|14'),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'away-from-tree',
      problem: five,
      answer: table('CD|2', 'AB|5', 'BC|9', 'DE|16'),
      score: 3 / 4,
      byCells: 7 / 8,
    },
    {
      code: 'wrong-edge',
      problem: five,
      answer: table('AB|3', 'BD|7', 'CD|9', 'DE|16'),
      score: 7 / 8,
    },
    {
      code: 'wrong-total',
      problem: five,
      answer: table('AB|3', 'BC|8', 'CD|10', 'DE|17'),
      score: 7 / 8,
    },
    { code: 'sums-paths', ...keyed(1, 'AB|3|0 3 4 9 ∞'), score: 3 / 4, byCells: 11 / 12 },
    { code: 'missed-improvement', ...keyed(3, 'CD|9|0 3 4 2 9'), score: 3 / 4, byCells: 11 / 12 },
    {
      code: 'overwrote-better',
      problem: {
        kind,
        keys: true,
        edges: [
          ['A', 'B', 1],
          ['A', 'C', 2],
          ['B', 'C', 5],
          ['C', 'D', 3],
        ],
      },
      answer: table('AB|1|0 1 5 ∞', 'AC|3|0 1 2 3', 'CD|6|0 1 2 3'),
      score: 2 / 3,
      byCells: 8 / 9,
    },
    { code: 'missed-edge', ...keyed(1, 'AB|3|0 3 4 ∞ ∞'), score: 11 / 12 },
    { code: 'wrong-key', ...keyed(2, 'BC|7|0 3 4 2 8'), score: 11 / 12 },
    { code: 'wrong-length', ...keyed(1, 'AB|3|0 3 4 6'), score: 11 / 12 },
    { code: 'parent-not-updated', ...withParents('- A A B -', '- A B C C'), score: 15 / 16 },
    { code: 'wrong-parent', ...withParents('- A B A -', '- A B C C'), score: 15 / 16 },
  ],
};
