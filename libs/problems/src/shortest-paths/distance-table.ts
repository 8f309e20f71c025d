// What the tables of Bellman-Ford and Floyd-Warshall share.
import {
  type Codes,
  counted,
  decision,
  equal,
  type Exact,
  invalidProblem,
  isNegative,
  type Mistake,
  mistake,
  say,
  slip,
} from '#engine';
import type { Graph } from '../graphs/graph.js';

export const distanceCodes: Codes = {
  'missed-improvement': decision('Kept a distance that a shorter path improves'),
  'overwrote-better': decision('Replaced a distance with a larger one'),
  'final-distances': decision('Wrote the final distances from the start'),
  'wrong-distance': decision('Miscalculated or miscopied a distance'),
  'wrong-length': slip('Wrote too few or too many entries'),
};

export function wrongLength({ vertices }: Graph, count: number): Mistake {
  return mistake(
    'wrong-length',
    () =>
      `This row has ${counted(count, 'entry', 'entries')}. It needs ${vertices.length}, one for each vertex.`,
  );
}

export function isSameList(some: readonly Exact[], others: readonly Exact[]): boolean {
  return (
    some.length === others.length &&
    some.every((entry, index) => equal(entry, others[index] ?? entry))
  );
}

/** Most often the author has only forgotten to say that the graph is directed. */
export function checkNoNegativeTwoWayEdge({ edges, isDirected }: Graph): void {
  const index = edges.findIndex(({ weight }) => isNegative(weight));
  const edge = edges[index];
  if (isDirected || !edge) return;
  const reason = say`${edge.name} weighs ${edge.weight} and goes both ways, so it is a negative cycle by itself. Make the graph directed.`;
  throw invalidProblem(`edges.${index}`, reason);
}
