import { type AnswerRow, at, type Marker, recurrenceMarker } from '#engine';
import { isSameList } from '../distance-table.js';
import { entriesToNames, namesToEntries, translatedMarker } from '../translated-marker.js';
import type { MatrixRow } from './formulas.js';
import type { Fields, Problem, Row } from './problem.js';
import { allPairs, placeName } from './recurrence.js';

export function marker(problem: Problem): Marker<Row, Fields> {
  const { vertices, asked } = problem;
  const names = new Map<string | undefined, Row>();
  for (const k of asked.map((vertex) => at(vertices, vertex))) {
    for (const from of vertices) names.set(placeName(k, from), { k, from });
  }
  return translatedMarker<Row, MatrixRow, Fields>(
    recurrenceMarker(allPairs(problem)),
    (rows) => matrixRows(problem, askedRows(problem, rows)),
    ({ place, distances, predecessors }) => ({
      ...names.get(place),
      distances,
      ...(predecessors && { predecessors: entriesToNames(problem, predecessors) }),
    }),
  );
}

/** Without a copy of the first matrix, and without those that the sheet does not ask for. */
function askedRows(
  { vertices, asked, method }: Problem,
  rows: readonly AnswerRow<Row>[],
): readonly AnswerRow<Row>[] {
  const size = vertices.length;
  const isCopy = (i: number): boolean => {
    const { k, distances = [] } = rows[i]?.cells ?? {};
    return k === undefined && isSameList(distances, at(method.start.distances, i));
  };
  // The first step may change nothing, so there must be some other sign of an extra matrix.
  const hasStart =
    (rows.length > asked.length * size || rows[size]?.cells.k === vertices[at(asked, 0)]) &&
    [...vertices.keys()].every(isCopy);
  return rows
    .slice(hasStart ? size : 0)
    .filter(({ cells: { k } }) => k === undefined || asked.includes(vertices.indexOf(k)));
}

/** A row that has only one of its two names gets the other by counting the rows of that name. */
function matrixRows(problem: Problem, rows: readonly AnswerRow<Row>[]): AnswerRow<MatrixRow>[] {
  const { vertices, asked } = problem;
  const counts = { k: new Map<string, number>(), from: new Map<string, number>() };
  const turnOf = (key: 'k' | 'from', name: string | undefined): number => {
    if (name === undefined) return -1;
    const turn = counts[key].get(name) ?? 0;
    counts[key].set(name, turn + 1);
    return turn;
  };
  const pivots = new Map<string | undefined, Row['distances']>();
  const placed = rows.map(({ number, cells }, index) => {
    const [matrix, line] = [turnOf('from', cells.from), turnOf('k', cells.k)];
    const isNamed = matrix >= 0 || line >= 0;
    const k =
      cells.k ?? vertices[asked[isNamed ? matrix : Math.floor(index / vertices.length)] ?? -1];
    const from = cells.from ?? vertices[isNamed ? line : index % vertices.length];
    if (k === from) pivots.set(k, cells.distances);
    return { number, cells, k, place: isNamed && k && from ? placeName(k, from) : undefined };
  });
  return placed.map(({ number, cells: { distances, predecessors }, k, place }) => ({
    number,
    cells: {
      place,
      distances,
      predecessors: predecessors && namesToEntries(problem, predecessors),
      pivot: pivots.get(k),
    },
  }));
}
