import { times } from '#engine';
import { everyOutcome } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { edgesOut, workTable } from './student.fixture.js';

const kind = 'dijkstra';
/** Settle A, C, B, D and E. C improves on B and B on D, and neither B nor D improves on E. */
export const five = {
  kind,
  source: 'A',
  edges: [
    ['A', 'B', 5],
    ['A', 'C', 2],
    ['B', 'C', 1],
    ['B', 'D', 4],
    ['C', 'D', 9],
    ['C', 'E', 6],
    ['D', 'E', 3],
  ],
};
export const RIGHT = ['A|0 5 2 ∞ ∞', 'C|0 3 2 11 8', 'B|0 3 2 7 8', 'D|0 3 2 7 8', 'E|0 3 2 7 8'];
export const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split('|')) });
const changed = (row: number, line: string) => table(...RIGHT.with(row - 1, line));
const withParents = (...parents: string[]) =>
  table(...RIGHT.map((line, row) => `${line}|${parents[row] ?? '- C A B C'}`));

const byName = (reached: string[]) => reached.toSorted();

export const oracle: Oracle = {
  varieties: [
    { directed: true },
    { parents: true, tieBreak: 'alphabetical', size: 6 },
    { directed: true, parents: true, ties: 'none', size: 12 },
  ],
  small: (random) => {
    const vertices = random.shuffled([...'ABCDE']).slice(0, random.between(2, 5));
    const anyEdge = () => [random.pick(vertices), random.pick(vertices), random.between(0, 2)];
    return {
      kind,
      vertices,
      edges: [
        [vertices[1], vertices[0], random.between(0, 2)],
        ...times(random.between(0, 7), anyEdge),
      ],
      source: vertices[1],
      directed: random.pick([false, true]),
      tieBreak: random.pick(['any', 'any', 'alphabetical']),
      parents: random.pick([false, true]),
    };
  },
  optimum: () => undefined,
  legalAnswers: (problem) =>
    everyOutcome((choose) =>
      workTable(problem, {
        picks: (reached, distances) =>
          problem.tieBreak === 'alphabetical'
            ? reached[0]
            : choose(reached.filter((name) => distances[name] === distances[reached[0]])),
        switches: () => choose([false, true]),
      }),
    ),
  layouts: [{ directed: true, parents: true, tieBreak: 'alphabetical' }],
  guessers: {
    'in alphabetical order': (problem) =>
      workTable(problem, { picks: (reached) => byName(reached)[0] }),
    'from the end of the alphabet': (problem) =>
      workTable(problem, { picks: (reached) => byName(reached).at(-1) }),
    'any vertex that is reached': (problem, random) =>
      workTable(problem, { picks: (reached) => random.pick(reached) }),
    'a coin for each comparison, and any vertex': (problem, random) =>
      workTable(problem, {
        picks: (reached) => random.pick(reached),
        replaces: (_offer, old) => old === Infinity || random.between(0, 1) === 0,
      }),
    'the first row, copied down': (problem) => {
      const [first] = workTable(problem).rows;
      return { rows: Object.keys(problem.positions).map((vertex) => ({ ...first, vertex })) };
    },
    'the final distances, copied up': (problem) => {
      const { rows } = workTable(problem);
      return { rows: rows.map(({ vertex }) => ({ ...rows.at(-1), vertex })) };
    },
    'the first three rows': (problem) => ({ rows: workTable(problem).rows.slice(0, 3) }),
  },
  wrongRules: {
    'the farthest vertex first': (problem) =>
      workTable(problem, { picks: (reached) => reached.at(-1) }),
    'breadth first': (problem) =>
      workTable(problem, {
        picks: (reached, _distances, settled) =>
          settled
            .flatMap((vertex) => byName(edgesOut(problem, vertex).map(([to]) => to)))
            .find((to) => reached.includes(to)) ?? reached[0],
      }),
    'count the edges': (problem) => workTable(problem, { offers: (base) => base + 1 }),
    'the heaviest edge of a path': (problem) => workTable(problem, { offers: Math.max }),
    'keep the larger': (problem) =>
      workTable(problem, { replaces: (offer, old) => old === Infinity || offer > old }),
    'relax only the lightest edge': (problem) =>
      workTable(problem, {
        edges: (vertex) =>
          edgesOut(problem, vertex)
            .sort((a, b) => a[1] - b[1])
            .slice(0, 1),
      }),
  },
  pattern: (problem) =>
    workTable(problem)
      .rows.map((row) => row.vertex)
      .join(),
  cases: [
    {
      code: 'not-nearest',
      problem: five,
      answer: table(...RIGHT.with(3, RIGHT[4]).with(4, RIGHT[3])),
      score: 4 / 5,
      byCells: 9 / 10,
    },
    {
      code: 'tie-order',
      problem: { ...five, edges: five.edges.with(5, ['C', 'E', 5]), tieBreak: 'alphabetical' },
      answer: table('A|0 5 2 ∞ ∞', 'C|0 3 2 11 7', 'B|0 3 2 7 7', 'E|0 3 2 7 7', 'D|0 3 2 7 7'),
      score: 4 / 5,
      byCells: 9 / 10,
    },
    { code: 'wrong-vertex', problem: five, answer: changed(2, 'B|0 3 2 11 8'), score: 9 / 10 },
    {
      code: 'edge-weight-only',
      problem: five,
      answer: changed(2, 'C|0 3 2 9 8'),
      score: 4 / 5,
      byCells: 9 / 10,
    },
    {
      code: 'missed-improvement',
      problem: five,
      answer: changed(3, 'B|0 3 2 11 8'),
      score: 4 / 5,
      byCells: 9 / 10,
    },
    {
      code: 'overwrote-better',
      problem: five,
      answer: changed(4, 'D|0 3 2 7 10'),
      score: 4 / 5,
      byCells: 9 / 10,
    },
    { code: 'missed-edge', problem: five, answer: changed(2, 'C|0 3 2 ∞ 8'), score: 9 / 10 },
    { code: 'wrong-distance', problem: five, answer: changed(2, 'C|0 3 2 12 8'), score: 9 / 10 },
    { code: 'wrong-length', problem: five, answer: changed(1, 'A|0 5 2 ∞'), score: 9 / 10 },
    {
      code: 'against-direction',
      problem: {
        kind,
        directed: true,
        source: 'A',
        edges: [
          ['A', 'B', 1],
          ['B', 'C', 2],
          ['C', 'A', 9],
        ],
      },
      answer: table('A|0 1 9', 'B|0 1 3', 'C|0 1 3'),
      score: 2 / 3,
      byCells: 5 / 6,
    },
    {
      code: 'parent-not-updated',
      problem: { ...five, parents: true },
      answer: withParents('- A A - -', '- C A C C', '- C A C C'),
      score: 14 / 15,
    },
    {
      code: 'wrong-parent',
      problem: { ...five, parents: true },
      answer: withParents('- A A - -', '- C A A C'),
      score: 14 / 15,
    },
  ],
};
