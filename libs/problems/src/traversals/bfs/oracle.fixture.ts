import { everyOutcome } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  asking,
  graphOf,
  legally,
  neighboursOf,
  rowsOf,
  searchBreadthFirst,
  smallGraph,
  table,
  verticesOf,
} from '../students.fixture.js';

const five = graphOf('bfs', 'AB AC BC BD CE DA', { directed: true, source: 'A' });
const RIGHT = ['A|B C', 'B|C D', 'C|D E', 'D|E', 'E|empty'];
const changed = (row: number, line: string) => table(...RIGHT.with(row - 1, line));
const oneRow = { score: 4 / 5, byCells: 9 / 10 };
const searching = (problem, ...habits) => rowsOf(searchBreadthFirst(problem, ...habits));

export const oracle: Oracle = {
  varieties: [{ directed: true, tieBreak: 'alphabetical', size: 12 }],
  layouts: [{ directed: true }],
  small: (random) => ({ kind: 'bfs', ...smallGraph(random) }),
  optimum: () => undefined,
  legalAnswers: (problem) => everyOutcome((choose) => searching(problem, legally(problem, choose))),
  guessers: {
    'the queue in any order': (problem, random) => searching(problem, random.pick, random.shuffled),
    'any three vertices as neighbours': (problem, random) =>
      searching(problem, random.pick, undefined, (vertex) =>
        verticesOf(problem)
          .filter((name) => name > vertex || vertex === problem.source)
          .slice(0, 3),
      ),
    'only the first two rows': (problem) => ({ rows: searching(problem).rows.slice(0, 2) }),
  },
  wrongRules: {
    'the queue sorted by name': (problem) =>
      searching(problem, undefined, (queue) => queue.toSorted()),
    'the queue turned round': (problem, random) =>
      searching(problem, random.pick, (queue) => queue.toReversed()),
    'no arrows': (problem, random) =>
      problem.directed ? searching({ ...problem, directed: false }, random.pick) : undefined,
    'one neighbour only': (problem) =>
      searching(problem, undefined, undefined, (vertex) =>
        neighboursOf(problem, vertex).slice(0, 1),
      ),
  },
  pattern: (problem) =>
    searching(problem)
      .rows.map(({ queue }) => queue.length)
      .join(),
  cases: [
    {
      code: 'not-front',
      problem: five,
      answer: table('A|B C', 'B|C D', 'D|C', 'C|E', 'E|empty'),
      ...oneRow,
    },
    { code: 'queued-twice', problem: five, answer: changed(2, 'B|C C D'), ...oneRow },
    { code: 'queue-before', problem: five, answer: changed(2, 'B|B C D'), ...oneRow },
    { code: 'queue-order', problem: five, answer: changed(3, 'C|E D'), ...oneRow },
    { code: 'against-direction', problem: five, answer: changed(1, 'A|B C D'), ...oneRow },
    {
      code: 'tie-order',
      problem: { ...five, tieBreak: 'alphabetical' },
      answer: table('A|C B', 'C|B E', 'B|E D', 'E|D', 'D|'),
      ...oneRow,
    },
    { code: 'not-a-neighbour', problem: five, answer: changed(2, 'B|C D E'), score: 9 / 10 },
    { code: 'missing-vertex', problem: five, answer: changed(3, 'C|D'), score: 9 / 10 },
    { code: 'wrong-distance', ...asking(five, { distances: '0 1 1 2 3' }), score: 4 / 5 },
    { code: 'wrong-order', ...asking(five, { order: 'A B C E D' }), score: 9 / 25 },
    { code: 'wrong-parent', ...asking(five, { parents: '- A B B C' }), score: 4 / 5 },
    { code: 'wrong-tree', ...asking(five, { treeEdges: 'AB BC BD CE' }), score: 0 },
    { code: 'wrong-length', ...asking(five, { order: 'A B C D' }), score: 0 },
  ],
};
