import { type Check, compare, equal, type Exact, say, sum } from '#engine';
import { type Edge, type Graph, pathBetween } from './graph.js';

/** Checks a tree by the cycle property, which needs no sorting and no components. */
export function checkSpanningTree(
  graph: Graph & { maximum: boolean },
  tree: readonly Edge[],
  weight: Exact,
): Check[] {
  const { vertices, edges, maximum } = graph;
  const isNoBetter = (edge: Edge, than: Edge): boolean =>
    (maximum ? -1 : 1) * compare(edge.weight, than.weight) >= 0;
  return [
    {
      name: 'spanning-tree',
      claim: say`The edges taken reach all ${vertices.length} vertices, are one fewer than those, and weigh ${weight}.`,
      holds:
        tree.length === vertices.length - 1 &&
        vertices.every((_name, vertex) => pathBetween(tree, 0, vertex) !== undefined) &&
        equal(sum(tree.map((edge) => edge.weight)), weight),
    },
    {
      name: 'cycle-property',
      claim: `Each edge left out is a ${maximum ? 'lightest' : 'heaviest'} edge of the cycle that it would close, so no swap improves the tree.`,
      holds: edges.every((edge) =>
        pathBetween(tree, edge.from, edge.to)?.every((other) => isNoBetter(edge, other)),
      ),
    },
  ];
}
