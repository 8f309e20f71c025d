import {
  add,
  at,
  type End,
  entryByEntry,
  type EntryFormula,
  type EntryList,
  type EntryPlace,
  equal,
  type Exact,
  isFinite,
  isNegative,
  mistake,
  type Position,
  type Recurrence,
  say,
  type Table,
  times,
} from '#engine';
import { explained } from '../../graphs/relaxing.js';
import { wrongLength } from '../distance-table.js';
import { NO_VERTEX, vertexEntry, vertexOf } from '../translated-marker.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { wrongDistance, wrongParent } from './mistakes.js';
import { changesSomething, type Offer, type Pass, spreadTo, winningOffer } from './pass.js';
import type { Fields, Problem } from './problem.js';

/** A row as the recurrence holds it. */
export type PassRow = { pass?: string; distances?: readonly Exact[]; parents?: readonly Exact[] };
type Place = Position<PassRow>;

/** The numbers of the passes that have a row. */
export function passNames({ vertices }: Problem): string[] {
  return times(vertices.length - 1, (row) => String(row + 1));
}

export function working({ arc, base }: Offer): string {
  const { weight } = arc.edge;
  return say`${base} + ${isNegative(weight) ? say`(${weight})` : weight}`;
}

export function passTable(problem: Problem): Recurrence<PassRow, Fields> {
  const { start, passFrom, hasParents } = problem;
  const passAt = ({ rows, row }: Place): Pass => passFrom(rows[row - 1]?.distances ?? start);
  return {
    keys: passNames(problem),
    keyColumn: 'pass',
    cells: {
      distances: distanceFormula(problem, passAt),
      ...(hasParents && { parents: parentFormula(problem, passAt) }),
    },
    fields: fieldFormulas(problem),
    codes,
    misconceptions: () => misconceptions(problem),
  };
}

function listOf(problem: Problem, above: (place: Place) => Exact): EntryList<PassRow> {
  return {
    length: () => problem.vertices.length,
    wrongLength: (count) => wrongLength(problem, count),
    isCopy: (entry, place) => equal(entry, above(place)),
  };
}

function distanceFormula(problem: Problem, passAt: (place: Place) => Pass): EntryFormula<PassRow> {
  const above = (place: Place): Exact => at(passAt(place).before, place.index);
  const offersAt = (place: Place): Offer[] =>
    at(passAt(place).offers, place.index).filter(({ value }) => isFinite(value));
  const spread = new WeakMap<object, Set<number>>();
  return {
    value: (place) => at(passAt(place).distances, place.index),
    choices: (place) => [above(place), ...offersAt(place).map(({ value }) => value)],
    ways: (place) => {
      const { row, index } = place;
      const { before, distances } = passAt(place);
      // In place, an edge may read a distance that changes again before the row is written.
      const sourceOf = ({ arc: { from }, base }: Offer): EntryPlace[] => {
        if (equal(base, at(before, from))) return [{ row: row - 1, index: from }];
        return equal(base, at(distances, from)) ? [{ row, index: from }] : [];
      };
      return [
        {
          value: above(place),
          from: [{ row: row - 1, index }],
          text: () => 'keep the old distance',
        },
        ...offersAt(place).map((offer) => ({
          value: offer.value,
          from: sourceOf(offer),
          text: () => `along ${offer.arc.edge.name}: ${working(offer)}`,
        })),
      ];
    },
    alsoFollows: (_entry, place) => {
      if (problem.update !== 'in-place') return false;
      let vertices = spread.get(place.left);
      if (!vertices)
        spread.set(place.left, (vertices = spreadTo(passAt(place), place.left.distances)));
      return vertices.has(place.index);
    },
    mistake: (entry, _value, place) =>
      wrongDistance(problem, entry, place.index, passAt(place), place.left.distances),
    list: listOf(problem, above),
  };
}

function parentFormula(problem: Problem, passAt: (place: Place) => Pass): EntryFormula<PassRow> {
  const above = ({ rows, row, index }: Place): Exact => rows[row - 1]?.parents[index] ?? NO_VERTEX;
  const offersAt = (place: Place): Offer[] =>
    at(passAt(place).offers, place.index).filter(({ arc }) => arc.from !== arc.to);
  const own = ({ left, index }: Place): Exact => at(left.distances, index);
  const value = (place: Place): Exact => {
    const pass = passAt(place);
    if (equal(own(place), at(pass.before, place.index))) return above(place);
    const offer =
      at(pass.offers, place.index).find((other) => equal(other.value, own(place))) ??
      winningOffer(pass, place.index);
    return offer ? vertexEntry(offer.arc.from) : above(place);
  };
  /** An edge that is just as good as the old one may take its place. */
  const isAsGood = (entry: Exact, place: Place): boolean =>
    isFinite(own(place)) &&
    offersAt(place).some(
      ({ arc, value: length }) => arc.from === vertexOf(entry) && equal(length, own(place)),
    );
  return {
    value,
    alsoRight: isAsGood,
    alsoFollows: (entry, place) => {
      if (isAsGood(entry, place)) return true;
      const { before, distances } = passAt(place);
      const fits = ({ arc }: Offer): boolean =>
        arc.from === vertexOf(entry) &&
        (!equal(own(place), at(before, place.index)) ||
          equal(own(place), add(at(place.left.distances, arc.from), arc.edge.weight)));
      // It is open which edge a miscalculated distance stands for.
      const isOff = !equal(own(place), at(distances, place.index));
      return isOff && (equal(entry, above(place)) || offersAt(place).some(fits));
    },
    mistake: (entry, due, place) => wrongParent(problem, place.index, entry, due, above(place)),
    list: listOf(problem, above),
  };
}

function fieldFormulas({ vertices, passFrom }: Problem): Recurrence<PassRow, Fields>['fields'] {
  return {
    finalDistances: entryByEntry<End<Table<PassRow>, Fields>, Exact>({
      values: ({ state }) => at(state.rows, -1).distances,
      mistake: (written, vertex) =>
        explained(
          'wrong-distance',
          () =>
            say`After the last pass, the distance of ${at(vertices, vertex)} is not ${written}.`,
        ),
    }),
    negativeCycle: {
      value: ({ state }) => changesSomething(passFrom(at(state.rows, -1).distances)),
      mistake: () =>
        mistake(
          'wrong-cycle-answer',
          () => 'There is a negative cycle exactly when one more pass would change a distance.',
        ),
    },
  };
}
