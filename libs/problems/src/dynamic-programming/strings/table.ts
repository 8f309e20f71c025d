// The table that `lcs` and `edit-distance` share: a row for each letter of x, a column for each of y.
import {
  at,
  type Cells,
  counted,
  type Drawings,
  type EntryFormula,
  equal,
  type Exact,
  isZero,
  type Marker,
  MAX_GRID_CELLS,
  mistake,
  type Position,
  type Recurrence,
  recurrenceMarker,
  solveRecurrence,
  type Table,
  times,
  type Way,
} from '#engine';
import { tableGrid } from '../table-grid.js';
import { waysBack } from '../traceback.js';

export type Row = { letter?: string; best?: readonly Exact[] };
export type Rows = readonly Required<Row>[];
export type Place = Position<Row>;

export interface Strings {
  x: readonly string[];
  y: readonly string[];
  /** The row for the empty prefix of x. */
  start: readonly Exact[];
}

export const EMPTY = '∅';

/** With an empty string the table is only its border, so the sheet asks for the results alone. */
export function hasTable({ x, y }: Pick<Strings, 'x' | 'y'>): boolean {
  return x.length > 0 && y.length > 0;
}

export function above({ start }: Strings, { rows, row }: Place, index: number): Exact {
  return at(row > 0 ? at(rows, row - 1).best : start, index);
}

export function leftOf({ left, index }: Place): Exact {
  return at(left.best, index - 1);
}

export function isMatch({ x, y }: Strings, { row, index }: Pick<Place, 'row' | 'index'>): boolean {
  return x[row] === y[index - 1];
}

/** Letters repeat, so a message gives the column's number too. */
export function columnName({ y }: Strings, index: number): string {
  return `column ${index} (${y[index - 1] ?? EMPTY})`;
}

export function placeIn(rows: Rows, row: number, index: number): Place {
  const left = at(rows, row);
  return { row, index, rows, left, written: left };
}

type Formula = Required<Pick<EntryFormula<Row>, 'value' | 'ways'>>;

/** The ways that a traceback may take from an entry. */
export function waysBackFrom({ value, ways }: Formula, place: Place): Way[] {
  return waysBack(ways(place), at(place.left.best, place.index), value(place));
}

export function lastEntry({ start }: Strings, rows: Rows): Exact {
  return at(rows.at(-1)?.best ?? start, -1);
}

/** In a last row of the wrong length, it may also be the last entry that was written. */
export function isLastEntry(
  strings: Strings,
  value: Exact,
  { rows, written }: Table<Row>,
): boolean {
  return [lastEntry(strings, rows), written.at(-1)?.best?.at(-1)].some(
    (last) => last && equal(last, value),
  );
}

/** The parts of a recurrence that follow from the shape of the table. */
export function stringTable(
  { x, y, start }: Strings,
  formula: Omit<EntryFormula<Row>, 'list'>,
  isCopy: (entry: Exact, place: Place) => boolean,
): Pick<Recurrence<Row, never>, 'keys' | 'keyColumn' | 'cells' | 'headings' | 'skipped'> {
  const endsAs =
    (isEntry: (entry: Exact, index: number) => boolean) =>
    ({ best = [] }: Row): boolean =>
      best.length >= y.length &&
      best.length <= y.length + 1 &&
      best.every((entry, index) => isEntry(entry, y.length + 1 - best.length + index));
  const wrongLength = (count: number): ReturnType<typeof mistake> =>
    mistake(
      'wrong-length',
      () =>
        `This row has ${counted(count, 'entry', 'entries')}. It needs ${y.length + 1}: one for the empty prefix, and one for each letter of y.`,
    );
  return {
    keys: x,
    keyColumn: 'letter',
    cells: {
      best: {
        ...formula,
        list: {
          length: () => y.length + 1,
          wrongLength,
          isCopy,
          mayOmitFirst: true,
          spreads: true,
        },
      },
    },
    // People write the numbers of the columns, or y itself if it is digits, and then the starting row.
    headings: [
      endsAs((entry, index) => entry.valueOf() === index),
      endsAs((entry, index) => index === 0 || String(entry.valueOf()) === y[index - 1]),
      endsAs((entry, index) => equal(entry, at(start, index))),
      endsAs(isZero),
    ],
    skipped: {
      verdict: 'missing',
      code: 'skipped-step',
      message: 'The row for this letter is missing.',
    },
  };
}

const TURNED =
  'Your table is right for x along the top and y down the side, as some books have it. This sheet has a row for each letter of x, so swap your rows and columns.';

/** Marks by the recurrence, and says so if the table is right but for x and y changing places. */
export function stringMarker<Fields extends Cells>(
  strings: Strings,
  recurrence: Recurrence<Row, Fields>,
): Marker<Row, Fields> {
  const marker = recurrenceMarker(recurrence);
  const { x, y, start } = strings;
  const isTurned = (written: readonly Row[]): boolean => {
    const lines = written.slice(-y.length).map(({ best = [] }) => best.slice(-x.length));
    if (lines.length < y.length || lines.some(({ length }) => length < x.length)) return false;
    if (written.some(({ best = [] }) => best.length > x.length + 1)) return false;
    const table = [start, ...solveRecurrence(recurrence).rows.map(({ best }) => best)];
    return lines.every((line, j) =>
      line.every((entry, i) => equal(entry, at(at(table, i + 1), j + 1))),
    );
  };
  return {
    ...marker,
    mark: (answer) => {
      const marks = marker.mark(answer);
      const isRight = marks.rows.every(({ cells }) => cells.best?.verdict === 'correct');
      if (isRight || answer.rows.length === 0 || !isTurned(answer.rows.map(({ cells }) => cells)))
        return marks;
      return { ...marks, notes: [TURNED, ...(marks.notes ?? [])] };
    },
  };
}

export function stringDrawings<Problem extends Strings, Fields extends Cells>(
  recurrenceOf: (problem: Problem) => Recurrence<Row, Fields>,
  result: string,
): Drawings<Problem, Row, Fields> {
  return {
    size: ({ x, y }) =>
      !hasTable({ x, y }) || (x.length + 1) * (y.length + 1) > MAX_GRID_CELLS ? Infinity : x.length,
    frames: (problem, { steps }) => {
      const rows = steps.map(({ cells: { letter = '', best = [] } }) => ({ letter, best }));
      const grid = tableGrid(recurrenceOf(problem), rows, {
        corner: 'x \\ y',
        rowHeadings: [EMPTY, ...problem.x],
        columnHeadings: [EMPTY, ...problem.y],
        start: ({ index }) => at(problem.start, index),
        result,
      });
      return times(rows.length + 1, grid);
    },
  };
}
