import type { Grade, Sheet } from '../api/types';
import { type Cells, type Reading, givenCellsAt } from './answer';

export interface MarkedLine {
  /** The row's number in the answer. It is undefined for a step that the student left out. */
  number?: number;
  cells: Cells;
  mark?: Grade['rows'][number];
}

/**
 * Lists the rows to show: the marked rows in the grade's order, with the student's unmarked rows
 * put back among them.
 */
export function linesOf(sheet: Sheet, reading: Reading, grade: Grade | null): MarkedLine[] {
  const marks = grade?.rows ?? [];
  const written = new Map(reading.rows.map(({ row, cells }) => [row, cells]));
  const marked = new Set(marks.map(({ answerRow }) => answerRow));
  const unmarked = reading.rows.filter(({ row }) => !marked.has(row));
  const lines: MarkedLine[] = [];
  let next = 0;
  const addUnmarkedBefore = (limit: number): void => {
    for (let read = unmarked[next]; read && read.row < limit; read = unmarked[++next]) {
      lines.push({ number: read.row, cells: read.cells });
    }
  };
  for (const mark of marks) {
    // After an extra row, a mark's number no longer matches the sheet's row. A cell that has a mark
    // was written by the student, so it is never filled from the sheet's given cells.
    const given = Object.fromEntries(
      Object.entries(givenCellsAt(sheet, mark.row - 1)).filter(([key]) => !(key in mark.cells)),
    );
    let number = mark.answerRow;
    // A row that holds only the sheet's given cells is in the reading, but the grade counts it as
    // not written. Such a row is paired with its mark here, so that it is not shown twice.
    const bare = unmarked.findIndex(({ cells }, i) => i >= next && holdsOnly(cells, given));
    if (number === undefined && bare >= 0) number = unmarked.splice(bare, 1)[0]?.row;
    if (number !== undefined) addUnmarkedBefore(number);
    lines.push({ number, cells: { ...given, ...written.get(number ?? -1) }, mark });
  }
  addUnmarkedBefore(Infinity);
  return lines;
}

function holdsOnly(cells: Cells, given: Cells): boolean {
  return Object.entries(cells).every(([key, text]) => given[key] === text);
}
