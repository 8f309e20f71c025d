import { at, compare, type Exact, INFINITY, MINUS_INFINITY, NO_NAME, ZERO } from '#engine';
import type { Edge } from '../../graphs/graph.js';
import type { Offer, Relaxing } from '../../graphs/relaxing.js';
import type { Problem, State } from './problem.js';

export function isInTree(
  { source }: Problem,
  { components }: Pick<State, 'components'>,
  to: number,
): boolean {
  return components.connects({ from: source, to });
}

/** How many ends of the edge are in the tree. With one, the edge leaves it. */
export function endsInTree(problem: Problem, state: State, { from, to }: Edge): number {
  return Number(isInTree(problem, state, from)) + Number(isInTree(problem, state, to));
}

/** The ends of an edge that leaves the tree. */
export function innerAndOuter(
  problem: Problem,
  state: State,
  { from, to }: Edge,
): [number, number] {
  return isInTree(problem, state, from) ? [from, to] : [to, from];
}

export function leaving(problem: Problem, state: State): Edge[] {
  return problem.edges.filter((edge) => endsInTree(problem, state, edge) === 1);
}

/** The lightest of the edges, or the heaviest for a maximum tree. */
export function bestOf(
  { maximum }: Problem,
  edges: readonly Edge[],
  weightOf = (edge: Edge): Exact => edge.weight,
): Edge[] {
  let best: Edge[] = [];
  let bestWeight: Exact | undefined;
  for (const edge of edges) {
    const weight = weightOf(edge);
    const order = bestWeight ? (maximum ? -1 : 1) * compare(weight, bestWeight) : -1;
    if (order < 0) [best, bestWeight] = [[], weight];
    if (order <= 0) best.push(edge);
  }
  return best;
}

/** The keys and parents that the source's own edges give. */
export function startingLists({
  vertices,
  source,
  arcs,
  maximum,
}: Problem): Pick<State, 'keys' | 'parents'> {
  const keys = vertices.map(() => (maximum ? MINUS_INFINITY : INFINITY)).with(source, ZERO);
  const parents = vertices.map(() => NO_NAME);
  for (const { to, edge } of at(arcs, source))
    [keys[to], parents[to]] = [edge.weight, at(vertices, source)];
  return { keys, parents };
}

/** Each edge out of the vertex that joins the tree offers its own weight. */
export function relaxingAt(problem: Problem, state: State, taken: Edge): Relaxing {
  const isDone = (vertex: number): boolean => isInTree(problem, state, vertex);
  const offers: (Offer | undefined)[] = [];
  const [from, to] = innerAndOuter(problem, state, taken);
  for (const arc of isDone(to) ? [] : at(problem.arcs, to)) {
    // A vertex of the tree keeps its key, even where this edge is lighter.
    if (!isDone(arc.to)) offers[arc.to] = { ...arc, value: arc.edge.weight };
  }
  if (!isDone(to)) offers[to] = { from, to, edge: taken, value: taken.weight, isTaken: true };
  return { before: state.keys, parents: state.parents, offers, isDone };
}
