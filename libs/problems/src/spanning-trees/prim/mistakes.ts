import { add, at, equal, type Exact, type Mistake, mistake, say } from '#engine';
import { type Edge, endsOf } from '../../graphs/graph.js';
import { explained, type Relaxing } from '../../graphs/relaxing.js';
import type { Problem, State } from './problem.js';
import { bestOf, endsInTree, leaving } from './tree.js';

export function wrongEdge(problem: Problem, state: State, edge: Edge): Mistake {
  const { name, weight } = edge;
  const ends = (conjunction: string): string => endsOf(problem, edge).join(conjunction);
  const inTree = endsInTree(problem, state, edge);
  if (inTree === 2) {
    return mistake(
      'closes-cycle',
      () => `${ends(' and ')} are both in your tree already, so ${name} closes a cycle.`,
    );
  }
  if (inTree === 0) {
    return mistake(
      'away-from-tree',
      () => `Neither ${ends(' nor ')} is in your tree yet. Each edge must start from the tree.`,
    );
  }
  if (bestOf(problem, leaving(problem, state)).includes(edge)) {
    return mistake(
      'tie-order',
      () => say`Another edge of weight ${weight} leaves your tree, and wins the tie with ${name}.`,
    );
  }
  const better = problem.maximum ? 'heavier' : 'lighter';
  return mistake(
    'not-lightest',
    () => say`${name} weighs ${weight}, but a ${better} edge leaves your tree.`,
  );
}

export function summedKey(
  { vertices }: Problem,
  written: Exact,
  vertex: number,
  { before, offers }: Relaxing,
): Mistake | undefined {
  const offer = offers[vertex];
  if (!offer || equal(written, at(before, vertex)) || equal(written, offer.value)) return undefined;
  if (!equal(written, add(at(before, offer.from), offer.value))) return undefined;
  return explained(
    'sums-paths',
    () =>
      say`${written} is the key of ${at(vertices, offer.from)} plus the weight of ${offer.edge.name}. A key is the weight of one edge.`,
  );
}
