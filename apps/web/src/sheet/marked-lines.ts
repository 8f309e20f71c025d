import type { Grade, Sheet } from '../api/types';
import { type Cells, type Reading, givenAt } from './answer';

export interface MarkedLine {
  /** Its number in the answer. A step that was not written has none. */
  number?: number;
  cells: Cells;
  mark?: Grade['rows'][number];
}

/** The marked rows in the grade's order, and around them the written rows that it says nothing of. */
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
    // An extra row shifts the marks below it, but a cell that is marked was never given.
    const given = Object.fromEntries(
      Object.entries(givenAt(sheet, mark.row - 1)).filter(([key]) => !(key in mark.cells)),
    );
    let number = mark.answerRow;
    // A row that holds only what the sheet gave is read, but not counted as written.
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
