import { at, equal, type Exact, isZero, type Mistake, mistake, say } from '#engine';
import { vertexEntry } from '../translated-marker.js';
import { hasPathThroughK, type Step } from './formulas.js';
import { entryOf, through } from './matrices.js';
import type { Problem } from './problem.js';

export function wrongDistance({ vertices }: Problem, entry: Exact, step: Step): Mistake {
  const { before, shown, k, i, j } = step;
  const [via, from, to] = [at(vertices, k), at(vertices, i), at(vertices, j)];
  const [pair, old] = [`From ${from} to ${to}`, entryOf(shown.distances, i, j)];
  if (i === j && isZero(old) && !equal(entry, old) && !hasPathThroughK(step)) {
    return mistake('wrong-distance', () => `The distance from ${from} to itself stays 0.`);
  }
  if (before !== shown) {
    const allowed = `the vertices up to ${via}`;
    return equal(entry, old)
      ? mistake(
          'missed-improvement',
          () => say`${pair}, a path through ${allowed} is shorter than ${old}.`,
        )
      : mistake(
          'wrong-distance',
          () => say`${pair}, ${entry} is not the shortest length through ${allowed}.`,
        );
  }
  if (equal(entry, old)) {
    return mistake(
      'missed-improvement',
      () => say`${pair}, the path through ${via} is shorter than ${old}.`,
    );
  }
  if (i === k || j === k) {
    return mistake(
      'changed-row-k',
      () =>
        say`${pair}, you changed ${old} to ${entry}. Row ${via} and column ${via} stay the same when k = ${via}.`,
    );
  }
  if (equal(entry, through(before, k, i, j))) {
    return mistake(
      'overwrote-better',
      () => say`${pair}, going through ${via} gives ${entry}, but you already had a shorter path.`,
    );
  }
  return mistake(
    'wrong-distance',
    () =>
      say`${pair}, ${entry} is not the smaller of D[${from}, ${to}] and D[${from}, ${via}] + D[${via}, ${to}].`,
  );
}

export function wrongPredecessor(
  { vertices }: Problem,
  entry: Exact,
  due: Exact,
  step: Step,
): Mistake {
  const { before, shown, k, i, j } = step;
  const [via, to] = [at(vertices, k), at(vertices, j)];
  const [pair, old] = [`From ${at(vertices, i)} to ${to}`, entryOf(shown.predecessors, i, j)];
  if (equal(entry, old)) {
    return mistake(
      'predecessor-not-updated',
      () => `${pair}, the path is a new one, so its predecessor changes too.`,
    );
  }
  if (equal(due, old)) {
    return mistake('wrong-predecessor', () => `${pair}, the predecessor does not change here.`);
  }
  const rule = `The predecessor is the vertex just before ${to} on the path.`;
  return before === shown && hasPathThroughK(step) && equal(entry, vertexEntry(k))
    ? mistake('middle-vertex', () => `${pair}, the new path goes through ${via}. ${rule}`)
    : mistake('wrong-predecessor', () => `${pair}, this is not the new predecessor. ${rule}`);
}
