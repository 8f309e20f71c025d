import { at, type Exact, say } from '#engine';

export interface Edge {
  /** Its ends as the problem gives them, such as "A-B". A cell holds this. */
  name: string;
  /** An index into the graph's vertices. */
  from: number;
  to: number;
  weight: Exact;
}

/** It has no loops and no parallel edges, so the ends of an edge identify it. */
export interface Graph {
  vertices: readonly string[];
  edges: readonly Edge[];
  /** Where to draw each vertex, if the problem says. */
  positions?: readonly (readonly [x: number, y: number])[] | undefined;
}

/** Alphabetical, but with numbers by their value: v2 comes before v10. It is the same everywhere. */
export function byName(a: string, b: string): number {
  const keyOf = (name: string): string =>
    `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(40, '0'))}\n${name}`;
  const [first, second] = [keyOf(a), keyOf(b)];
  return first === second ? 0 : first < second ? -1 : 1;
}

/** Orders undirected edges by the end that is first in the alphabet, and then by the other end. */
export function alphabetically({ vertices }: Graph): (a: Edge, b: Edge) => number {
  const sorted = vertices.toSorted(byName);
  const ranks = vertices.map((name) => sorted.indexOf(name));
  const rankOf = ({ from, to }: Edge): number => {
    const [one, other] = [at(ranks, from), at(ranks, to)];
    return Math.min(one, other) * vertices.length + Math.max(one, other);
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

/** The same for the same undirected edges, in any order and either way round. */
export function graphIdentity(graph: Graph): string {
  return graph.edges
    .map((edge) => say`${endsOf(graph, edge).sort().join(',')},${edge.weight}`)
    .sort()
    .join(';');
}
