import { add, type Misconception } from '#engine';
import { SortedQueue } from '../../common/sorted-queue.js';
import { type Edge, pathBetween } from '../../graphs/graph.js';
import type { Problem, Row } from './problem.js';
import { edgeOrder, type State } from './state.js';

type Rule = Misconception<State, Edge, Row>;
type Test = (state: State, edge: Edge) => boolean;

const isSafe: Test = ({ components }, edge) => !components.connects(edge);

const hasNewEnd: Test = ({ components }, { from, to }) =>
  components.isAlone(from) || components.isAlone(to);

const touchesTree: Test = ({ components, taken }, { from, to }) =>
  taken.length === 0 || !components.isAlone(from) || !components.isAlone(to);

const closesNoTriangle: Test = (state, edge) =>
  isSafe(state, edge) || pathBetween(state.taken, edge.from, edge.to)?.length !== 2;

const ADDS_EVERY_EDGE: Rule = {
  code: 'added-refused-edge',
  description: 'add every edge to the total, taken or not',
  hint: 'The total is the weight of the edges that you have taken.',
  cells: { total: ({ state, move }) => add(state.total, move.weight) },
};

export function misconceptions(problem: Problem): Rule[] {
  const { vertices, edges, isTakenOnly } = problem;
  const order = edgeOrder(problem);
  const firstWhere = (test: Test, state: State, from: readonly Edge[]): readonly Edge[] =>
    SortedQueue.of(
      from.filter((edge) => test(state, edge)),
      order,
    ).due();
  /** With no column for yes and no, a wrong test shows in which edge comes next. */
  const taking = (test: Test): Pick<Rule, 'choose' | 'cells'> =>
    isTakenOnly
      ? {
          choose: (state) =>
            firstWhere(
              test,
              state,
              edges.filter((edge) => !state.taken.includes(edge)),
            ),
        }
      : { cells: { take: ({ state, move }) => test(state, move) } };

  return [
    {
      code: 'both-ends-touched',
      description: 'skip every edge whose ends both have an edge already',
      hint: 'An edge closes a cycle only if a path of taken edges leads from one end to the other.',
      replaces: ['refused-safe-edge'],
      ...taking(hasNewEnd),
      // A table that is right as far as it goes is no sign of this rule.
      isFinished: (state) =>
        vertices.every((_name, vertex) => !state.components.isAlone(vertex)) &&
        edges.some((edge) => isSafe(state, edge) && !state.queue.items.includes(edge)),
    },
    {
      code: 'missed-long-cycle',
      description: 'notice a cycle only when it is a triangle',
      hint: 'A cycle may have any number of edges. Keep track of which vertices are connected.',
      replaces: ['closes-cycle'],
      ...taking(closesNoTriangle),
      isFinished: ({ taken }) => taken.length === vertices.length - 1,
    },
    {
      code: 'keeps-tree-connected',
      description: "take only edges that touch the tree so far, as Prim's algorithm does",
      hint: "Kruskal's algorithm grows many trees at once, and joins them later.",
      replaces: ['out-of-order', 'refused-safe-edge'],
      ...taking((state, edge) => touchesTree(state, edge) && isSafe(state, edge)),
      // An edge away from the tree may be put off until it touches the tree, or be turned down.
      ...(!isTakenOnly && {
        choose: (state, _earlier, row) => {
          if (state.lacking === 0) return [];
          const touching = firstWhere(touchesTree, state, state.queue.items);
          return row?.take === false ? [...touching, ...state.queue.due()] : touching;
        },
      }),
    },
    ...(isTakenOnly ? [] : [ADDS_EVERY_EDGE]),
  ];
}
