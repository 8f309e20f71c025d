import {
  add,
  at,
  type EntryFormula,
  type EntryList,
  equal,
  type Exact,
  isBlankEntry,
  isFinite,
  isNegative,
  min,
  type Recurrence,
  ZERO,
} from '#engine';
import { wrongLength } from '../distance-table.js';
import { vertexOf } from '../translated-marker.js';
import { codes } from './codes.js';
import {
  type Formulas,
  formulasOf,
  hasPathThroughK,
  type MatrixRow,
  type Place,
} from './formulas.js';
import { entryOf, type Matrices, through } from './matrices.js';
import { misconceptions } from './misconceptions.js';
import { wrongDistance, wrongPredecessor } from './mistakes.js';
import type { Fields, Problem } from './problem.js';

export function placeName(k: string, from: string): string {
  return `${from} after k = ${k}`;
}

/** The matrices stand one under another, and each entry is worked out from the last of them. */
export function allPairs(problem: Problem): Recurrence<MatrixRow, Fields> {
  const { vertices, asked, hasPredecessors } = problem;
  const formulas = formulasOf(problem, problem.method);
  return {
    keys: asked.flatMap((k) => vertices.map((from) => placeName(at(vertices, k), from))),
    keyColumn: 'place',
    cells: {
      distances: distanceFormula(problem, formulas),
      ...(hasPredecessors && { predecessors: predecessorFormula(problem, formulas) }),
    },
    fields: {},
    codes,
    misconceptions: () => misconceptions(problem, formulas),
  };
}

function listOf(problem: Problem, { stepAt }: Formulas, key: keyof Matrices): EntryList<MatrixRow> {
  return {
    length: () => problem.vertices.length,
    wrongLength: (count) => wrongLength(problem, count),
    isCopy: (entry, place) => {
      const { shown, i, j } = stepAt(place);
      return equal(entry, entryOf(shown[key], i, j));
    },
  };
}

function distanceFormula(problem: Problem, formulas: Formulas): EntryFormula<MatrixRow> {
  const { stepAt, distance } = formulas;
  return {
    value: distance,
    choices: (place) => {
      const here = stepAt(place);
      const { before, k, i, j } = here;
      const old = entryOf(before.distances, i, j);
      return hasPathThroughK(here) ? [old, through(before, k, i, j)] : [old];
    },
    // Most people copy row k and column k first, and then add entries of the new matrix.
    alsoFollows: (entry, place) => {
      const { before, k, i, j } = stepAt(place);
      if (i === k || j === k) return false;
      const either = (old: Exact, copy = old): Exact[] =>
        isBlankEntry(copy) ? [old] : [old, copy];
      const firsts = either(entryOf(before.distances, i, k), place.left.distances[k]);
      const seconds = either(entryOf(before.distances, k, j), place.written.pivot?.[j]);
      const old = entryOf(before.distances, i, j);
      return firsts.some((a) => seconds.some((b) => equal(entry, min(old, add(a, b)))));
    },
    mistake: (entry, _value, place) => wrongDistance(problem, entry, stepAt(place)),
    list: listOf(problem, formulas, 'distances'),
  };
}

function predecessorFormula(problem: Problem, formulas: Formulas): EntryFormula<MatrixRow> {
  const { stepAt, predecessor } = formulas;
  const isTie = (place: Place): boolean => {
    const { before, k, i, j } = stepAt(place);
    return equal(entryOf(before.distances, i, j), through(before, k, i, j));
  };
  const choices = (place: Place): Exact[] => {
    const here = stepAt(place);
    const { before, k, i, j } = here;
    const old = entryOf(before.predecessors, i, j);
    return hasPathThroughK(here) ? [old, entryOf(before.predecessors, k, j)] : [old];
  };
  return {
    value: predecessor,
    choices: (place) => (isTie(place) ? [predecessor(place)] : choices(place)),
    // It may be the last but one vertex of any shortest path that the matrix allows.
    alsoRight: (entry, place) => {
      const [{ k, i, j }, last] = [stepAt(place), vertexOf(entry)];
      const { distances } = place.left;
      const isEmptyPath = i === j && !isNegative(at(distances, j));
      if (last < 0 || isEmptyPath || last === j || (last > k && last !== i)) return false;
      const length = add(
        last === i && isNegative(at(distances, i)) ? ZERO : at(distances, last),
        entryOf(problem.method.start.distances, last, j),
      );
      return isFinite(length) && equal(length, at(distances, j));
    },
    // It is open which path a miscalculated distance stands for.
    alsoFollows: (entry, place) => {
      const { before, k, i, j } = stepAt(place);
      const fitting = [entryOf(before.distances, i, j), through(before, k, i, j)].filter((length) =>
        equal(length, at(place.left.distances, j)),
      );
      return fitting.length !== 1 && choices(place).some((choice) => equal(choice, entry));
    },
    mistake: (entry, value, place) => wrongPredecessor(problem, entry, value, stepAt(place)),
    list: listOf(problem, formulas, 'predecessors'),
  };
}
