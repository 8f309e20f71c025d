import { at, type Exact, say } from '#engine';

export interface Edge {
  /** Its ends as the problem gives them, such as "A-B" or "A→B". A cell holds this. */
  name: string;
  /** An index into the graph's vertices. */
  from: number;
  to: number;
  /** It is 1 in a graph without weights. */
  weight: Exact;
}

export interface Graph {
  vertices: readonly string[];
  edges: readonly Edge[];
  isDirected: boolean;
  isWeighted: boolean;
  /** Where to draw each vertex, if the problem says. */
  positions?: readonly (readonly [x: number, y: number])[] | undefined;
}

/** Alphabetical, but with numbers by their value: v2 comes before v10. It is the same everywhere. */
export function byName(a: string, b: string): number {
  const [first, second] = [sortKeyOf(a), sortKeyOf(b)];
  return first === second ? 0 : first < second ? -1 : 1;
}

function sortKeyOf(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(40, '0'))}\n${name}`;
}

/** Each vertex's place in alphabetical order. */
export function ranksOf({ vertices }: Graph): number[] {
  const keys = vertices.map(sortKeyOf);
  const sorted = keys.toSorted();
  return keys.map((key) => sorted.indexOf(key));
}

/** An edge as it is followed in one direction. */
export interface Arc {
  from: number;
  to: number;
  edge: Edge;
}

/** The ways out of each vertex, in the order of the edges. */
export function arcsOf({ vertices, edges, isDirected }: Graph): Arc[][] {
  const arcs = vertices.map((): Arc[] => []);
  for (const edge of edges) {
    const { from, to } = edge;
    at(arcs, from).push({ from, to, edge });
    if (!isDirected && from !== to) at(arcs, to).push({ from: to, to: from, edge });
  }
  return arcs;
}

/** The vertices that these arcs lead to from one vertex, with that one. */
export function reachedFrom(source: number, arcs: readonly (readonly Arc[])[]): Set<number> {
  const reached = new Set([source]);
  for (const vertex of reached) for (const { to } of at(arcs, vertex)) reached.add(to);
  return reached;
}

/** Orders undirected edges by the end that is first in the alphabet, and then by the other end. */
export function alphabetically(graph: Graph): (a: Edge, b: Edge) => number {
  const ranks = ranksOf(graph);
  const rankOf = ({ from, to }: Edge): number => {
    const [one, other] = [at(ranks, from), at(ranks, to)];
    return Math.min(one, other) * ranks.length + Math.max(one, other);
  };
  return (a, b) => rankOf(a) - rankOf(b);
}

export function endsOf({ vertices }: Graph, { from, to }: Edge): [string, string] {
  return [at(vertices, from), at(vertices, to)];
}

/** The edges of a path with the fewest edges between two vertices, or undefined if there is none. */
export function pathBetween(
  edges: readonly Edge[],
  start: number,
  end: number,
): Edge[] | undefined {
  const touching: Edge[][] = [];
  for (const edge of edges) {
    for (const vertex of [edge.from, edge.to]) (touching[vertex] ??= []).push(edge);
  }
  const paths = new Map<number, Edge[]>([[start, []]]);
  for (const [vertex, path] of paths) {
    if (vertex === end) return path;
    for (const edge of touching[vertex] ?? []) {
      const other = edge.from === vertex ? edge.to : edge.from;
      if (!paths.has(other)) paths.set(other, [...path, edge]);
    }
  }
  return undefined;
}

/** The same for the same edges in any order, and either way round if they are undirected. */
export function graphIdentity(graph: Graph): string {
  const ends = (edge: Edge): string[] =>
    graph.isDirected ? endsOf(graph, edge) : endsOf(graph, edge).sort();
  return graph.edges
    .map((edge) => say`${ends(edge).join(',')},${edge.weight}`)
    .sort()
    .join(';');
}
