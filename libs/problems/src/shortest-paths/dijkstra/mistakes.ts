import {
  add,
  at,
  equal,
  type Exact,
  isFinite,
  isZero,
  type Mistake,
  mistake,
  say,
  UNRELATED,
} from '#engine';
import { explained, type Relaxing } from '../../graphs/relaxing.js';
import type { Problem, State } from './problem.js';

export function wrongVertex({ vertices, source }: Problem, state: State, vertex: number): Mistake {
  const [name, distance] = [at(vertices, vertex), at(state.distances, vertex)];
  if (state.nearest.includes(vertex)) {
    return mistake(
      'tie-order',
      () => say`Another vertex at distance ${distance} comes before ${name} in the alphabet.`,
    );
  }
  return mistake('not-nearest', () => {
    if (!state.isSettled.includes(true)) return `Row 1 settles the source, ${vertices[source]}.`;
    return isFinite(distance)
      ? say`${name} has the distance ${distance}, but another vertex that is not settled has a smaller one.`
      : `${name} has not been reached yet: its distance is still ∞.`;
  });
}

/** For a row whose distances fit the vertex that is due, though it names another. */
export function misnamedVertex({ vertices }: Problem, { nearest }: State, name: string): Mistake {
  if (nearest.includes(vertices.indexOf(name))) return UNRELATED;
  const message = (): string => `${name} does not come next. This row belongs to another vertex.`;
  return { ...mistake('wrong-vertex', message), needsSoundRow: true };
}

export function wrongDistance(
  { vertices, arcs }: Problem,
  written: Exact,
  vertex: number,
  settled: number,
  { before, offers }: Relaxing,
): Mistake | undefined {
  const [offer, base] = [offers[vertex], at(before, settled)];
  if (equal(written, at(before, vertex))) return undefined;
  if (offer && !isZero(base) && equal(written, offer.edge.weight)) {
    return explained(
      'edge-weight-only',
      () =>
        say`${written} is the weight of ${offer.edge.name} alone. A distance counts the whole path from the source.`,
    );
  }
  const back = at(arcs, vertex).find(
    ({ to, edge }) => to === settled && equal(written, add(base, edge.weight)),
  );
  if (!back || vertex === settled || (offer && equal(written, offer.value))) return undefined;
  return explained(
    'against-direction',
    () => `${back.edge.name} goes one way only, so it does not lead to ${vertices[vertex]}.`,
  );
}
