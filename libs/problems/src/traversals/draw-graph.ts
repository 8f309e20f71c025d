import { at, type Random } from '#engine';
import { defaultNames } from '../common/names.js';
import { byName } from '../graphs/graph.js';
import { gridPositions, latticeLinks, type Link, neighboursBy } from '../graphs/grid.js';

/** A smaller directed graph has too few edges to make a wrong rule go wrong under every tie-break. */
export const FEWEST_FOR_ANY_TIES = 9;

export interface DrawnGraph {
  edges: string[][];
  positions: Record<string, number[]>;
  directed: boolean;
}

/**
 * A graph on a grid, with its names shuffled so that the alphabet says nothing of the search. The
 * vertices are put in an order in which each one after the roots is next to an earlier one.
 */
export function drawGraph(
  size: number,
  shape: 'undirected' | 'directed' | 'acyclic',
  roots: number,
  random: Random,
): { graph: DrawnGraph; first: string; links: Link[]; root: number } {
  const links = latticeLinks(size);
  const neighbours = neighboursBy(size, links);
  const outer = [...neighbours.keys()].filter((vertex) => at(neighbours, vertex).length <= 4);
  const order = random.shuffled(outer).slice(0, roots);
  const parents: number[] = [];
  while (order.length < size) {
    const ways = order.flatMap((from) =>
      at(neighbours, from).flatMap((to) => (order.includes(to) ? [] : { from, to })),
    );
    // Growing from the newest vertices gives long paths, on which the wrong rules go wrong.
    const { from, to } = random.pick(shape === 'acyclic' ? ways.slice(-2) : ways);
    order.push(to);
    parents[to] = from;
  }

  const names = random.shuffled(defaultNames(size));
  const edges = links.flatMap((link): Link[] => {
    const [from = 0, to = 0] = [link.from, link.to].sort(
      (a, b) => order.indexOf(a) - order.indexOf(b),
    );
    // Of several roots, none has an edge from a later vertex, so that a search has to start again.
    const isRoot = roots > 1 && order.indexOf(from) < roots;
    const isKept = shape !== 'directed' || parents[to] === from || isRoot;
    // Without arrows, a full grid would let most searches run along one path.
    if (shape === 'undirected' && parents[to] !== from && random.between(0, 3) === 0) return [];
    return [isKept || random.between(0, 2) === 0 ? { from, to } : { from: to, to: from }];
  });
  const directed = shape !== 'undirected';
  const ends = edges.map(({ from, to }) => [at(names, from), at(names, to)]);
  if (!directed) for (const pair of ends) pair.sort(byName);
  const ranks = new Map(
    defaultNames(size)
      .sort(byName)
      .map((name, rank) => [name, rank]),
  );
  const keyOf = ([from = '', to = '']: string[]): number =>
    (ranks.get(from) ?? 0) * size + (ranks.get(to) ?? 0);
  return {
    graph: {
      edges: ends.sort((a, b) => keyOf(a) - keyOf(b)),
      positions: gridPositions(names),
      directed,
    },
    first: at(names, at(order, 0)),
    links: edges,
    root: at(order, 0),
  };
}
