import { add, at, compare, equal, type Exact, isFinite } from '#engine';
import type { Arc } from '../../graphs/graph.js';

export type Update = 'in-place' | 'previous-row';

/** What one edge offers its far end when its turn comes. */
export interface Offer {
  arc: Arc;
  /** Its place in the order of relaxing. */
  turn: number;
  /** The distance of its near end at that time. It may be ∞. */
  base: Exact;
  value: Exact;
}

export interface Pass {
  before: readonly Exact[];
  distances: readonly Exact[];
  /** For each vertex, in the order of the edges. */
  offers: readonly (readonly Offer[])[];
}

/** The algorithm, or with a part replaced, a wrong rule. */
export interface Method {
  /** In the order of relaxing. */
  arcs: readonly Arc[];
  update: Update;
  extend?: (base: Exact, weight: Exact) => Exact;
  takes?: (value: Exact, old: Exact, arc: Arc) => boolean;
}

function isShorter(value: Exact, old: Exact): boolean {
  return compare(value, old) < 0;
}

export function runPass(method: Method, before: readonly Exact[]): Pass {
  const { arcs, update, extend = add, takes = isShorter } = method;
  const distances = [...before];
  const offers = before.map((): Offer[] => []);
  const read = update === 'in-place' ? distances : before;
  for (const [turn, arc] of arcs.entries()) {
    const base = at(read, arc.from);
    const value = isFinite(base) ? extend(base, arc.edge.weight) : base;
    at(offers, arc.to).push({ arc, turn, base, value });
    if (isFinite(value) && takes(value, at(distances, arc.to), arc)) distances[arc.to] = value;
  }
  return { before, distances, offers };
}

/** As `runPass`, but each row is worked on once, however many of its entries are asked about. */
export function rememberedPasses(method: Method): (before: readonly Exact[]) => Pass {
  const known = new WeakMap<readonly Exact[], Pass>();
  return (before) => {
    let pass = known.get(before);
    if (!pass) known.set(before, (pass = runPass(method, before)));
    return pass;
  };
}

/** The offer that gives a vertex its new distance. Undefined if the pass leaves it as it is. */
export function winningOffer(
  { before, distances, offers }: Pass,
  vertex: number,
): Offer | undefined {
  const distance = at(distances, vertex);
  if (equal(distance, at(before, vertex))) return undefined;
  return at(offers, vertex).find(({ value }) => equal(value, distance));
}

export function changesSomething({ before, distances }: Pass): boolean {
  return distances.some((distance, vertex) => !equal(distance, at(before, vertex)));
}

/**
 * In place, a wrong distance spreads within its own pass. This gives the vertices whose written
 * distances differ from the pass only for that reason. A row does not show when the wrong one was
 * written, so an edge may have read it or the one before it.
 */
export function spreadTo(pass: Pass, written: readonly Exact[]): Set<number> {
  const { before, distances, offers } = pass;
  const isOff = (vertex: number): boolean => !equal(at(written, vertex), at(distances, vertex));
  /** A distance that should stay may be miscopied. Any other is written when an edge reaches it. */
  const mayBeWritten = (vertex: number, now: number): boolean =>
    (isFinite(at(before, vertex)) && !winningOffer(pass, vertex)) ||
    at(offers, vertex).some(
      ({ arc, turn, value }) => turn < now && (isFinite(value) || isOff(arc.from)),
    );
  const follows = (vertex: number): boolean => {
    const [own, old] = [at(written, vertex), at(before, vertex)];
    const possible = at(offers, vertex).map(({ arc: { from, edge }, turn, value }) =>
      isOff(from) && from !== vertex && mayBeWritten(from, turn)
        ? [value, add(at(before, from), edge.weight), add(at(written, from), edge.weight)]
        : [value],
    );
    return (
      [[old], ...possible].every((values) => values.some((value) => compare(own, value) <= 0)) &&
      [old, ...possible.flat()].some((value) => equal(own, value))
    );
  };
  const off = [...written.keys()].filter(isOff);
  const following = off.filter(follows);
  // Wrong distances along a cycle may fit each other, but one of them came first.
  return new Set(following.length < off.length ? following : following.slice(1));
}
