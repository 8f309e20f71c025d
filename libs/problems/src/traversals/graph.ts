import { at, invalidProblem } from '#engine';
import { arcsOf, type Graph, ranksOf } from '../graphs/graph.js';
import { checkParentNames, readGraph } from '../graphs/schema.js';

/** A graph as a search sees it. Every list of vertices is in alphabetical order. */
export interface SearchGraph extends Graph {
  all: readonly number[];
  /** Where the edges out of each vertex lead. */
  onward: readonly (readonly number[])[];
  /** Where the edges into each vertex come from. */
  backward: readonly (readonly number[])[];
  /** Of several vertices, only the first in the alphabet is right. */
  isAlphabetical: boolean;
}

type Given = Parameters<typeof readGraph>[0] & { tieBreak: 'any' | 'alphabetical' };

/** An edge that is listed twice, as adjacency lists have it, is one edge. */
export function searchGraph(given: Given): SearchGraph {
  const listed = readGraph(given);
  checkParentNames(listed);
  const size = listed.vertices.length;
  if (size < 2) throw invalidProblem('edges', 'With one vertex there is no step to take.');
  const known = new Set<number>();
  const edges = listed.edges.filter(({ from, to }) => {
    const pair = given.directed || from < to ? from * size + to : to * size + from;
    return known.size < known.add(pair).size;
  });
  const graph = { ...listed, edges };
  const ranks = ranksOf(graph);
  const byName = (a: number, b: number): number => at(ranks, a) - at(ranks, b);
  const all = [...graph.vertices.keys()].sort(byName);
  const onward = arcsOf(graph).map((arcs) => arcs.map(({ to }) => to).sort(byName));
  const backward = onward.map((): number[] => []);
  for (const from of all) for (const to of at(onward, from)) at(backward, to).push(from);
  return { ...graph, all, onward, backward, isAlphabetical: given.tieBreak === 'alphabetical' };
}

/** The vertices that a path leads to, through those that are free. */
export function reach(
  onward: SearchGraph['onward'],
  start: number,
  isFree: (vertex: number) => boolean = () => true,
): Set<number> {
  const reached = new Set([start]);
  for (const from of reached) for (const to of at(onward, from)) if (isFree(to)) reached.add(to);
  return reached;
}

export function namesOf({ vertices }: Graph, some: readonly number[]): string[] {
  return some.map((vertex) => at(vertices, vertex));
}

/** The vertex that a row names, if it names one. */
export function namedIn({ vertices }: Graph, row?: { vertex?: string }): number[] {
  return row?.vertex === undefined ? [] : [vertices.indexOf(row.vertex)];
}

/** The first of the items with the least key. */
export function leastBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
): Item | undefined {
  const keys = items.map(keyOf);
  return items[keys.indexOf(Math.min(...keys))];
}
