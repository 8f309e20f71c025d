import { subsets, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  type GivenEdge,
  isSafe,
  reached,
  sortedEdges,
  spans,
  turnOrder,
  verticesOf,
  workTable,
} from './student.fixture.js';

const kind = 'kruskal';
/** In order of weight: take A-B, C-D and B-C, turn down A-C, and take D-E. */
const five = {
  kind,
  edges: [
    ['A', 'B', 1],
    ['A', 'C', 5],
    ['B', 'C', 4],
    ['C', 'D', 2],
    ['C', 'E', 9],
    ['D', 'E', 7],
  ],
};
const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split(' ')) });

/** Every order of the edges in which none comes before its turn. */
function legalOrders(problem, left: GivenEdge[]): GivenEdge[][] {
  if (left.length === 0) return [[]];
  return left
    .filter((edge) => left.every((other) => turnOrder(problem)(edge, other) <= 0))
    .flatMap((edge) =>
      legalOrders(problem, left.toSpliced(left.indexOf(edge), 1)).map((rest) => [edge, ...rest]),
    );
}

const treeSize = ({ edges }) => verticesOf(edges).length - 1;
const hasEnough = (problem) => (taken) => taken.length === treeSize(problem);
/** Sorts the edges, and then says yes and no without looking for cycles. */
const answering = (problem, isYes: (place: number) => boolean) =>
  workTable(problem, { takes: (_taken, _edge, place) => isYes(place), stops: hasEnough(problem) });
const degree = (taken, vertex) => taken.filter((edge) => edge.includes(vertex)).length;

export const oracle: Oracle = {
  varieties: [
    { rows: 'taken', size: 7 },
    { components: true, tieBreak: 'alphabetical', size: 6 },
    { maximum: true, ties: 'none', size: 12 },
    { rows: 'taken', components: true, maximum: true },
  ],
  small: (random) => {
    const names = random.shuffled([...'ABCDE']).slice(0, random.between(2, 5));
    const path = names.slice(1).map((name, index) => [names[index], name]);
    const chords = subsets(names, 2).filter(
      ([a, b]) => Math.abs(names.indexOf(a) - names.indexOf(b)) > 1,
    );
    const pairs = [...path, ...random.shuffled(chords).slice(0, random.between(0, 2))];
    return {
      kind,
      edges: random.shuffled(pairs).map((ends) => [...ends, random.between(-1, 2)]),
      rows: random.pick(['considered', 'considered', 'taken']),
      tieBreak: random.pick(['any', 'any', 'alphabetical']),
      components: random.pick([false, true]),
      maximum: random.pick([false, true]),
    };
  },
  optimum: (problem) => {
    const weights = subsets(problem.edges, treeSize(problem))
      .filter((edges) => spans(problem, edges))
      .map((tree) => total(tree.map((edge) => edge[2])));
    return problem.maximum ? Math.max(...weights) : Math.min(...weights);
  },
  legalAnswers: (problem) =>
    legalOrders(problem, problem.edges).flatMap((order) => [
      workTable(problem, { order }),
      workTable(problem, { order, stops: () => false }),
    ]),
  layouts: [{ rows: 'taken', tieBreak: 'alphabetical', maximum: true }],
  guessers: {
    'the edges as listed': (problem) => workTable(problem, { order: problem.edges }),
    'the edges in a random order': (problem, random) =>
      workTable(problem, { order: random.shuffled(problem.edges) }),
    'sorted, then a coin': (problem, random) =>
      answering(problem, () => random.between(0, 1) === 0),
    'sorted, five times yes and then a coin': (problem, random) =>
      answering(problem, (place) => place < 5 || random.between(0, 1) === 0),
    'sorted, yes and no by turns': (problem) => answering(problem, (place) => place % 2 === 0),
    'sorted, one memorised pattern': (problem) =>
      answering(problem, (place) => 'yyyyynyynnyynnnyy'[place] !== 'n'),
    'sorted, yes to every edge': (problem) =>
      workTable(problem, { takes: () => true, stops: () => false }),
    'only the sorted edges': (problem) => ({
      rows: answering(problem, () => true).rows.map(({ edge }) => ({ edge })),
    }),
    'the first four rows': (problem) => ({ rows: answering(problem, () => true).rows.slice(0, 4) }),
  },
  wrongRules: {
    'the best edges, cycles or not': (problem) => answering(problem, () => true),
    'from the wrong end': (problem) =>
      workTable(problem, { order: sortedEdges(problem).reverse() }),
    'no vertex gets a third edge': (problem) =>
      workTable(problem, {
        takes: (taken, edge) =>
          isSafe(taken, edge) && degree(taken, edge[0]) < 2 && degree(taken, edge[1]) < 2,
      }),
    'an edge must reach a new vertex': (problem) =>
      workTable(problem, { takes: (taken, [a, b]) => degree(taken, a) * degree(taken, b) === 0 }),
    'an edge away from the tree is turned down': (problem) =>
      workTable(problem, {
        takes: (taken, edge) => {
          const tree = reached(taken, (taken[0] ?? edge)[0]);
          return tree.has(edge[0]) !== tree.has(edge[1]);
        },
      }),
    'the total is the weight of the edge': (problem) => ({
      rows: workTable(problem).rows.map((row) => ({
        ...row,
        total: problem.edges.find(([from, to]) => row.edge === `${to}-${from}`)[2],
      })),
    }),
  },
  pattern: (problem) =>
    workTable({ ...problem, rows: 'considered' })
      .rows.map((row) => row.take)
      .join(),
  cases: [
    {
      code: 'out-of-order',
      problem: five,
      answer: table('CD yes 2', 'AB yes 3', 'BC yes 7', 'AC no 7', 'DE yes 14'),
      score: 4 / 5,
      byCells: 14 / 15,
    },
    {
      code: 'tie-order',
      problem: { ...five, edges: five.edges.with(3, ['C', 'D', 1]), tieBreak: 'alphabetical' },
      answer: table('CD yes 1', 'AB yes 2', 'BC yes 6', 'AC no 6', 'DE yes 13'),
      score: 4 / 5,
      byCells: 14 / 15,
    },
    {
      code: 'closes-cycle',
      problem: five,
      answer: table('AB yes 1', 'CD yes 3', 'BC yes 7', 'AC yes 12', 'DE yes 19'),
      score: 4 / 5,
      byCells: 14 / 15,
    },
    {
      code: 'refused-safe-edge',
      problem: five,
      answer: table('AB yes 1', 'CD yes 3', 'BC no 3', 'AC yes 8', 'DE yes 15'),
      score: 4 / 5,
      byCells: 14 / 15,
    },
    {
      code: 'wrong-edge',
      problem: five,
      answer: table('AB yes 1', 'CD yes 3', 'AB yes 7', 'AC no 7', 'DE yes 14'),
      score: 14 / 15,
    },
    {
      code: 'wrong-components',
      problem: { ...five, rows: 'taken', components: true },
      answer: table('AB AB 1', 'CD CD 3', 'BC ABCD 7', 'DE ABCDE 14'),
      score: 11 / 12,
    },
    {
      code: 'wrong-total',
      problem: five,
      answer: table('AB yes 1', 'CD yes 3', 'BC yes 8', 'AC no 8', 'DE yes 15'),
      score: 14 / 15,
    },
    {
      code: 'added-refused-edge',
      problem: five,
      answer: table('AB yes 1', 'CD yes 3', 'BC yes 7', 'AC no 12', 'DE yes 19'),
      score: 14 / 15,
    },
  ],
};
