import { permutations } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  asking,
  graphOf,
  neighboursOf,
  searchDepthFirst,
  smallGraph,
  table,
  verticesOf,
} from '../students.fixture.js';

const kind = 'topological-sort';
const five = graphOf(kind, 'AC BC CD CE DE');
const inOrder = (names) => ({ rows: [...names].map((vertex) => ({ vertex })) });
const when = (wanted: string, problem, picks?) =>
  searchDepthFirst({ ...problem, directed: true }, picks).rows.flatMap(({ vertex, event }) =>
    event === wanted ? vertex : [],
  );
const edgesAt = ({ edges }, end: number, name: string) =>
  edges.filter((edge) => edge[end] === name).length;
const sortedBy = (problem, keyOf) =>
  inOrder(verticesOf(problem).sort((a, b) => keyOf(a) - keyOf(b)));

export const oracle: Oracle = {
  varieties: [{ method: 'finish-times', tieBreak: 'alphabetical', size: 9 }],
  small: (random) => {
    const { vertices, edges, tieBreak } = smallGraph(random);
    const forwards = edges.filter(([from, to]) => vertices.indexOf(from) > vertices.indexOf(to));
    return {
      kind,
      vertices,
      edges: forwards,
      tieBreak,
      ...random.pick([{}, { method: 'sources' }, { method: 'finish-times' }]),
    };
  },
  optimum: () => undefined,
  legalAnswers: (problem) => {
    const orders = permutations(verticesOf(problem)).filter((order) =>
      problem.edges.every(([from, to]) => order.indexOf(from) < order.indexOf(to)),
    );
    if (problem.tieBreak !== 'alphabetical') return orders.map(inOrder);
    const byMethod = { sources: orders[0], 'finish-times': when('finish', problem).reverse() };
    return (problem.method ? [byMethod[problem.method]] : Object.values(byMethod)).map(inOrder);
  },
  guessers: {
    'as the picture reads': (problem) => inOrder(Object.keys(problem.positions)),
    'the sources, and then any order': (problem, random) =>
      inOrder(
        random
          .shuffled(verticesOf(problem))
          .sort((a, b) => Math.sign(edgesAt(problem, 1, a)) - Math.sign(edgesAt(problem, 1, b))),
      ),
    'as the edges are listed': (problem) => inOrder(new Set(problem.edges.flat())),
  },
  wrongRules: {
    'the order of discovery': (problem, random) => inOrder(when('discover', problem, random.pick)),
    'the most outgoing edges first': (problem) =>
      sortedBy(problem, (name) => -edgesAt(problem, 0, name)),
    'after one predecessor, in any order': (problem, random) => {
      const [all, order] = [verticesOf(problem), []];
      const isOpen = (name) =>
        edgesAt(problem, 1, name) === 0 ||
        order.some((from) => neighboursOf(problem, from).includes(name));
      while (order.length < all.length)
        order.push(random.pick(all.filter((name) => !order.includes(name) && isOpen(name))));
      return inOrder(order);
    },
  },
  pattern: (problem) => when('finish', problem).join(),
  cases: [
    { code: 'too-early', problem: five, answer: inOrder('ACBDE'), score: 4 / 5 },
    {
      code: 'tie-order',
      problem: graphOf(kind, 'AD BD CD DE', { tieBreak: 'alphabetical' }),
      answer: inOrder('BACDE'),
      score: 4 / 5,
    },
    {
      code: 'wrong-ready',
      problem: { ...five, ask: ['vertex', 'ready'] },
      answer: table('A|B C', 'B|C', 'C|D', 'D|E', 'E|'),
      score: 9 / 10,
    },
    { code: 'wrong-order', ...asking(five, { order: 'A B C E D' }), score: 9 / 25 },
    { code: 'wrong-length', ...asking(five, { order: 'A B C D' }), score: 0 },
  ],
};
