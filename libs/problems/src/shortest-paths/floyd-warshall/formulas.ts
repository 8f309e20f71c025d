import { at, equal, type Exact, isFinite, isNegative, type Position } from '#engine';
import { entryOf, type Matrices, type Method, step, through } from './matrices.js';
import type { Problem } from './problem.js';

/** A row as the recurrence holds it. */
export type MatrixRow = {
  /** It names the row and its matrix. */
  place?: string;
  distances?: readonly Exact[];
  predecessors?: readonly Exact[];
  /** Only in a written row: row k of its own matrix, as written. */
  pivot?: readonly Exact[];
};
export type Place = Position<MatrixRow>;

/** What one entry is worked out from. */
export interface Step {
  k: number;
  i: number;
  j: number;
  /** The student's last matrices. */
  shown: Matrices;
  /** Those, after any steps that the sheet does not ask for. */
  before: Matrices;
}

export interface Formulas {
  stepAt: (place: Place) => Step;
  distance: (place: Place) => Exact;
  predecessor: (place: Place) => Exact;
}

/** A method as the formulas of a table, which read the student's own last matrices. */
export function formulasOf({ vertices, asked }: Problem, method: Method): Formulas {
  const size = vertices.length;
  const known = new WeakMap<object, Pick<Step, 'shown' | 'before'>>();
  const stepAt = ({ row, index, rows }: Place): Step => {
    const matrix = Math.floor(row / size);
    const [k, first] = [at(asked, matrix), matrix * size];
    const last = rows[first - 1] ?? method;
    let found = known.get(last);
    if (!found) {
      const own = rows.slice(Math.max(first - size, 0), first);
      const shown =
        matrix === 0
          ? method.start
          : {
              distances: own.map(({ distances }) => distances),
              // Where they are not asked for, any will do, since no distance depends on them.
              predecessors: own.map(
                (cells: MatrixRow) => cells.predecessors ?? cells.distances ?? [],
              ),
            };
      let before = shown;
      for (let hidden = (asked[matrix - 1] ?? -1) + 1; hidden < k; hidden++) {
        before = step(method, before, hidden);
      }
      known.set(last, (found = { shown, before }));
    }
    return { k, i: row - first, j: index, shown: found.shown, before: found.before };
  };
  return {
    stepAt,
    distance: (place) => {
      const { before, k, i, j } = stepAt(place);
      return method.distance(before, k, i, j);
    },
    predecessor: (place) => {
      const here = stepAt(place);
      const { before, k, i, j } = here;
      return hasPathThroughK(here) &&
        !equal(at(place.left.distances, j), entryOf(before.distances, i, j))
        ? method.predecessor(before, k, i, j)
        : entryOf(before.predecessors, i, j);
    },
  };
}

export function hasPathThroughK({ before, k, i, j }: Step): boolean {
  const length = through(before, k, i, j);
  return i !== k && j !== k && (i === j ? isNegative(length) : isFinite(length));
}
