import type { FormSlot, Issue, UnreadableCell } from '#engine';
import { isFilled, type Line } from '../files/line.js';
import type { FileColumn } from '../reading-report.js';

/** One way to split a file into cells. Plain text has no separator, and one cell to a line. */
export interface Grid {
  lines: Line[];
  separator?: string;
}

/** A line of the file that belongs to the table, as opposed to a title, the header or a field. */
export interface TableLine {
  line: Line;
  /** The cells before the first label, without the blank ones at the end. */
  unlabelled: string[];
  /** The cells that follow a column's label, as the 6 does in "Sum = 6". */
  labelled: { column: FormSlot; cells: string[] }[];
  /** The line began with "Step 1:" or the like, which has been removed from its first cell. */
  hasStep: boolean;
  /** How many blank lines stand between this line of the table and the one before. */
  blanksBefore: number;
}

/** What a heading or label stands for. A label such as `value` may be a column and a field. */
export interface Meaning {
  column?: FormSlot;
  field?: FormSlot;
}

// Columns of a file that are not marked: step numbers, the student's own, and one with nothing in it.
export const STEP: Meaning = {};
export const IGNORED: Meaning = {};
export const EMPTY: Meaning = {};

export interface Header {
  /** One for each heading. The headings of one spread list share theirs. */
  meanings: Meaning[];
  /** For each heading that is over one box of a list, the index of that box. */
  boxes?: (number | undefined)[];
  /** The columns of the sheet that the header names, in the header's order. */
  columns: FormSlot[];
  /** Every heading is known and stands over one cell, so the rows can be read in only one way. */
  isExact: boolean;
  fileColumns: FileColumn[];
  /** One for each column that is in doubt. */
  issues: Issue[];
}

export type Columns = readonly FormSlot[];

/** A row as `readAnswer` takes it, which reports any `UnreadableCell` with its row and column. */
export type RawRow = Record<string, string | string[] | UnreadableCell>;

/** What separates the cells of plain text that is laid out in columns. */
export const GAP = /\s\s+|\t/;

export function withoutBlankEnd(cells: readonly string[]): string[] {
  return cells.slice(0, cells.findLastIndex(isFilled) + 1);
}

/** The filled cells as one text, or "" if that is too long to be words. This keeps searches quick. */
export function shortText(cells: readonly string[], separator = ' ', most = 2000): string {
  const filled = cells.slice(0, most).filter(isFilled);
  const length = filled.reduce((sum, cell) => sum + cell.length + 1, 0);
  return length > most ? '' : filled.join(separator).trim();
}
