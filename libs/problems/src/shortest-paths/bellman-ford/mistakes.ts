import { add, at, equal, type Exact, isFinite, isZero, type Mistake, mistake, say } from '#engine';
import type { Offer, Pass } from './pass.js';
import type { Problem } from './problem.js';

/** `row` has all the distances that the student wrote for the pass. */
export function wrongDistance(
  { vertices, update }: Problem,
  entry: Exact,
  vertex: number,
  { before, offers }: Pass,
  row: readonly Exact[],
): Mistake {
  const [name, old] = [at(vertices, vertex), at(before, vertex)];
  const offerWhere = (holds: (offer: Offer) => boolean): Offer | undefined =>
    isFinite(entry) ? at(offers, vertex).find(holds) : undefined;
  const readFrom = (distances: readonly Exact[]): Offer | undefined =>
    offerWhere(({ arc }) => equal(entry, add(at(distances, arc.from), arc.edge.weight)));
  if (equal(entry, old)) {
    return mistake(
      'missed-improvement',
      () => say`In this pass, an edge into ${name} gives it a smaller distance than ${old}.`,
    );
  }
  const worse = offerWhere(({ value }) => equal(value, entry));
  if (worse) {
    return mistake(
      'overwrote-better',
      () =>
        say`${worse.arc.edge.name} gives ${name} ${entry}, but that is not its smallest distance in this pass.`,
    );
  }
  const other = readFrom(update === 'in-place' ? before : row);
  if (other) {
    const { edge, from } = other.arc;
    return update === 'in-place'
      ? mistake(
          'used-previous-row',
          () =>
            say`${edge.name} gives ${entry} from the row above, but the distance of ${at(vertices, from)} has changed by the time that this edge is relaxed.`,
        )
      : mistake(
          'updated-in-place',
          () =>
            say`${edge.name} gives ${entry} from the new distance of ${at(vertices, from)}. Here an edge reads only the row above.`,
        );
  }
  const alone = offerWhere(
    ({ arc, base }) => isFinite(base) && !isZero(base) && equal(entry, arc.edge.weight),
  );
  if (alone) {
    return mistake(
      'edge-weight-only',
      () =>
        say`${entry} is the weight of ${alone.arc.edge.name} alone. A distance counts the whole path from the source.`,
    );
  }
  return mistake(
    'wrong-distance',
    () =>
      say`At vertex ${name}, ${entry} is neither the old distance nor what an edge gives in this pass.`,
  );
}

export function wrongParent(
  { vertices }: Problem,
  vertex: number,
  entry: Exact,
  due: Exact,
  old: Exact,
): Mistake {
  const name = at(vertices, vertex);
  if (equal(entry, old)) {
    return mistake(
      'parent-not-updated',
      () => `The distance of ${name} now comes from another edge, so its parent changes too.`,
    );
  }
  return mistake('wrong-parent', () =>
    equal(due, old)
      ? `The parent of ${name} does not change in this pass.`
      : `The parent of ${name} is the vertex that its new distance comes from.`,
  );
}
