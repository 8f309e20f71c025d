import { add, at, compare, equal, type Exact, INFINITY, min, times, ZERO } from '#engine';
import { arcsOf, type Graph } from '../../graphs/graph.js';
import { NO_VERTEX, vertexEntry } from '../translated-marker.js';

export type Matrix = readonly (readonly Exact[])[];

export interface Matrices {
  distances: Matrix;
  /** Vertices as `vertexEntry` gives them. */
  predecessors: Matrix;
}

/** The algorithm, or a wrong rule. `before` is what the step for k starts from. */
export interface Method {
  start: Matrices;
  distance: (before: Matrices, k: number, i: number, j: number) => Exact;
  /** Of an entry whose distance changes. */
  predecessor: (before: Matrices, k: number, i: number, j: number) => Exact;
}

export function entryOf(matrix: Matrix, i: number, j: number): Exact {
  return at(at(matrix, i), j);
}

export function through({ distances }: Matrices, k: number, i: number, j: number): Exact {
  return add(entryOf(distances, i, k), entryOf(distances, k, j));
}

export function matrixOf(size: number, entry: (i: number, j: number) => Exact): Matrix {
  return times(size, (i) => times(size, (j) => entry(i, j)));
}

/** Of parallel edges the lightest counts, and a loop counts only if it is negative. */
function startOf(graph: Graph): Matrices {
  const { length } = graph.vertices;
  const distances = times(length, (i) => times(length, (j) => (i === j ? ZERO : INFINITY)));
  const predecessors = times(length, () => times(length, () => NO_VERTEX));
  for (const { from, to, edge } of arcsOf(graph).flat()) {
    if (compare(edge.weight, entryOf(distances, from, to)) >= 0) continue;
    at(distances, from)[to] = edge.weight;
    at(predecessors, from)[to] = vertexEntry(from);
  }
  return { distances, predecessors };
}

export function floydWarshallOn(graph: Graph): Method {
  return {
    start: startOf(graph),
    distance: (before, k, i, j) => min(entryOf(before.distances, i, j), through(before, k, i, j)),
    predecessor: ({ predecessors }, k, _i, j) => entryOf(predecessors, k, j),
  };
}

export function step(method: Method, before: Matrices, k: number): Matrices {
  const { length } = before.distances;
  const distances = matrixOf(length, (i, j) => method.distance(before, k, i, j));
  const predecessors = matrixOf(length, (i, j) =>
    equal(entryOf(distances, i, j), entryOf(before.distances, i, j))
      ? entryOf(before.predecessors, i, j)
      : method.predecessor(before, k, i, j),
  );
  return { distances, predecessors };
}
