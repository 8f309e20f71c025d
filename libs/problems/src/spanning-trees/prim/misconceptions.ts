import { add, type Exact, type Misconception, ZERO } from '#engine';
import type { Edge } from '../../graphs/graph.js';
import type { Problem, Row, State } from './problem.js';
import { bestOf, endsInTree, innerAndOuter, leaving } from './tree.js';

export function misconceptions(problem: Problem): Misconception<State, Edge, Row>[] {
  const { vertices, edges, source, maximum } = problem;
  const best = maximum ? 'heaviest' : 'lightest';
  /** The length of the path through the tree to each of its vertices, in the order in which they joined. */
  const depthsIn = ({ taken }: State): Map<number, Exact> => {
    const depths = new Map([[source, ZERO]]);
    for (const { from, to, weight } of taken) {
      const [inner, outer] = depths.has(from) ? [from, to] : [to, from];
      depths.set(outer, add(depths.get(inner) ?? ZERO, weight));
    }
    return depths;
  };
  return [
    {
      code: 'sums-paths',
      description: "compare whole paths from the start, as Dijkstra's algorithm does",
      hint: "Prim's algorithm compares single edges, however far they are from the start.",
      replaces: ['not-lightest'],
      choose: (state) => {
        const depths = depthsIn(state);
        return bestOf(problem, leaving(problem, state), (edge) =>
          add(depths.get(innerAndOuter(problem, state, edge)[0]) ?? ZERO, edge.weight),
        );
      },
    },
    {
      code: 'last-vertex-only',
      description: 'look only at the edges of the vertex that you added last',
      hint: 'The next edge may leave the tree from any of its vertices.',
      replaces: ['not-lightest'],
      choose: (state) => {
        const open = leaving(problem, state);
        const last = [...depthsIn(state).keys()].at(-1);
        const onward = open.filter(({ from, to }) => from === last || to === last);
        return bestOf(problem, onward.length > 0 ? onward : open);
      },
    },
    {
      code: 'away-from-tree',
      description: `take the ${best} edge anywhere that closes no cycle, as Kruskal's algorithm does`,
      hint: "Prim's algorithm grows one tree, so each edge must start from it.",
      choose: ({ components }) =>
        bestOf(
          problem,
          edges.filter((edge) => !components.connects(edge)),
        ),
    },
    {
      code: 'closes-cycle',
      description: `take the ${best} edge that touches the tree, even if it closes a cycle`,
      hint: 'Each edge must lead to a vertex that is not in the tree yet.',
      choose: (state) =>
        state.lacking === 0
          ? []
          : bestOf(
              problem,
              edges.filter(
                (edge) => endsInTree(problem, state, edge) > 0 && !state.taken.includes(edge),
              ),
            ),
      isFinished: ({ taken }) => taken.length === vertices.length - 1,
    },
  ];
}
