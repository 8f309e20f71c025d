import { everyOutcome } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  asking,
  graphOf,
  legally,
  neighboursOf,
  rowsOf,
  searchDepthFirst,
  smallGraph,
  verticesOf,
} from '../students.fixture.js';

/** From A by the alphabet: C→A is a back edge, A→C a forward edge and D→C a cross edge. */
const four = graphOf('dfs', 'AB BC CA AC AD DC', { directed: true, source: 'A' });
const alphabetical = { ...four, tieBreak: 'alphabetical' };
/** A capital is a discovery, and a small letter is a finish. */
export const events = (letters: string, start = 1) => ({
  rows: [...letters].map((letter, row) => ({
    vertex: letter.toUpperCase(),
    event: letter < 'a' ? 'discover' : 'finish',
    time: start + row,
  })),
});
const RIGHT = events('ABCcbDda');
const changed = (row: number, cells) => ({
  rows: RIGHT.rows.with(row, { ...RIGHT.rows[row], ...cells }),
});
const oneRow = { score: 7 / 8 };
const searching = (problem, ...habits) => rowsOf(searchDepthFirst(problem, ...habits));
const nested = (names: string[]) =>
  events(names.join('') + names.toReversed().join('').toLowerCase());
const preorder = (problem, random) =>
  searching(problem, random.pick).rows.flatMap(({ vertex, event }) =>
    event === 'discover' ? vertex : [],
  );

export const oracle: Oracle = {
  varieties: [
    { directed: true, edgeClasses: true, tieBreak: 'alphabetical', clock: 0 },
    { restart: false, size: 6 },
  ],
  layouts: [{ directed: true }],
  small: (random) => ({
    kind: 'dfs',
    ...smallGraph(random, 4),
    ...random.pick([{}, { source: undefined }, { restart: false }]),
    ...random.pick([{ clock: 0 }, { clock: 1 }, {}]),
  }),
  optimum: () => undefined,
  legalAnswers: (problem) =>
    everyOutcome((choose) =>
      searching({ ...problem, clock: problem.clock ?? choose([1, 0]) }, legally(problem, choose)),
    ),
  guessers: {
    'down the alphabet and back': (problem) =>
      nested([...new Set([problem.source, ...verticesOf(problem)])]),
    'down any order and back': (problem, random) =>
      nested([...new Set([problem.source, ...random.shuffled(verticesOf(problem))])]),
    'each vertex as a root of its own': (problem) =>
      events(
        [...new Set([problem.source, ...verticesOf(problem)])]
          .map((name) => name + name.toLowerCase())
          .join(''),
      ),
  },
  wrongRules: {
    'finish in the order of discovery': (problem, random) => {
      const order = preorder(problem, random).join('');
      return events(order + order.toLowerCase());
    },
    'no arrows': (problem, random) =>
      problem.directed ? searching({ ...problem, directed: false }, random.pick) : undefined,
    'mark on push, in any order': (problem, random) =>
      searching(problem, random.pick, (vertex, parents) =>
        neighboursOf(problem, vertex).filter(
          (to) =>
            Object.keys(parents).find((from) => neighboursOf(problem, from).includes(to)) ===
            vertex,
        ),
      ),
  },
  pattern: (problem) =>
    searching(problem)
      .rows.map(({ event }) => event)
      .join(),
  cases: [
    { code: 'wrong-start', problem: four, answer: events('BCADdacb'), ...oneRow },
    { code: 'not-a-neighbour', problem: four, answer: events('ABDCcdba'), ...oneRow },
    { code: 'against-direction', problem: four, answer: events('ABCDdcba'), ...oneRow },
    { code: 'finished-early', problem: four, answer: events('ABCcbaDd'), ...oneRow },
    { code: 'finish-order', problem: four, answer: events('ABCbcDda'), ...oneRow },
    { code: 'tie-order', problem: alphabetical, answer: events('ADCcdBba'), ...oneRow },
    {
      code: 'wrong-event',
      problem: four,
      answer: changed(3, { event: 'discover' }),
      score: 23 / 24,
    },
    { code: 'wrong-time', problem: four, answer: changed(3, { time: 5 }), score: 23 / 24 },
    {
      code: 'other-clock',
      problem: { ...four, clock: 1 },
      answer: events('ABCcbDda', 0),
      score: 23 / 24,
    },
    {
      code: 'other-clock',
      ...asking({ ...four, clock: 1 }, { discovered: '0 1 2 5' }),
      score: 3 / 4,
    },
    { code: 'wrong-order', ...asking(four, { order: 'A B D C' }), score: 1 / 4 },
    { code: 'wrong-parent', ...asking(four, { parents: '- A B B' }), score: 3 / 4 },
    { code: 'wrong-tree', ...asking(four, { treeEdges: 'AB BC DC' }), score: 0 },
    {
      code: 'forward-for-cross',
      ...asking(alphabetical, { classes: 'T T B F T F' }),
      score: 5 / 6,
    },
    { code: 'wrong-class', ...asking(alphabetical, { classes: 'T T C F T C' }), score: 5 / 6 },
    { code: 'wrong-length', ...asking(four, { order: 'A B C' }), score: 0 },
  ],
};
