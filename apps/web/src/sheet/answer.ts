import type { Schemas, Sheet } from '../api/types';

export type Cells = Record<string, string>;
export type Slot = Sheet['columns'][number];
export type Reading = Schemas['Reading'];

/** What is in the grid, as typed. Rows include the cells that the sheet gives. */
export interface TypedAnswer {
  rows: Cells[];
  fields: Cells;
}

/**
 * How many rows a table starts with if the sheet neither fixes nor suggests their number. It never
 * hints at the length of the solution.
 */
const INITIAL_ROWS = 3;
const MAX_INITIAL_ROWS = 20;
const NO_CELLS: Cells = {};
const givenRows = new WeakMap<Sheet, Map<number, Cells>>();

/** The cells that the sheet fills in, in the row with this index. */
export function givenCellsAt(sheet: Sheet, index: number): Cells {
  let rows = givenRows.get(sheet);
  if (!rows) {
    rows = new Map(sheet.given.map(({ row, cells }) => [row - 1, cells]));
    givenRows.set(sheet, rows);
  }
  return rows.get(index) ?? NO_CELLS;
}

export function blankAnswer(sheet: Sheet): TypedAnswer {
  const length = sheet.rows ?? Math.min(sheet.blankRows ?? INITIAL_ROWS, MAX_INITIAL_ROWS);
  return fitToSheet(sheet, { rows: Array.from({ length }, () => ({})) });
}

/** Pads an answer to the sheet's number of rows, and puts in the cells that the sheet gives. */
export function fitToSheet(sheet: Sheet, answer: { rows: Cells[]; fields?: Cells }): TypedAnswer {
  const length = Math.max(answer.rows.length, sheet.rows ?? 1, sheet.given.at(-1)?.row ?? 0);
  return {
    rows: Array.from({ length }, (_, index) => ({
      ...answer.rows[index],
      ...givenCellsAt(sheet, index),
    })),
    fields: answer.fields ?? {},
  };
}

/** The body of a submission or a draft. Blank rows stay, so that row numbers match the grid. */
export function toRequest({ rows, fields }: TypedAnswer): TypedAnswer {
  return { rows: rows.map(withoutBlanks), fields: withoutBlanks(fields) };
}

/** Drops the empty cells. A cell of one space stays, because a space can be a decoded symbol. */
function withoutBlanks(cells: Cells): Cells {
  return Object.fromEntries(Object.entries(cells).filter(([, text]) => text !== ''));
}

/** The grid for an answer that the server has read, such as a file or an earlier attempt. */
export function fromReading(sheet: Sheet, reading: Reading): TypedAnswer {
  const rows: Cells[] = [];
  const waiting: Reading['rows'] = [];
  const named = reading.rows.map(({ cells }) => rowNamedBy(sheet, cells));
  reading.rows.forEach((read, index) => {
    const place = named[index];
    if (place === undefined || rows[place]) waiting.push(read);
    else rows[place] = read.cells;
  });
  // A blank line in a file usually stands for a row that was left blank. If that would give more
  // rows than the table has, the blank lines are only spacing, and the rows are closed up.
  const isSpaced = (reading.rows.at(-1)?.row ?? 0) > (sheet.rows ?? Infinity);
  for (const { row, cells } of waiting) {
    let place = isSpaced ? 0 : Math.max(row - 1, 0);
    while (rows[place]) place++;
    rows[place] = cells;
  }
  return fitToSheet(sheet, { rows, fields: reading.fields });
}

/**
 * Some sheets give each row a name, such as its symbol. This finds the index of the row whose name
 * is in these cells, unless several rows have that name.
 */
export function rowNamedBy(sheet: Sheet, cells: Cells): number | undefined {
  const names = sheet.columns.filter(({ given }) => given);
  if (names.length === 0) return undefined;
  const [found, other] = sheet.given.filter((given) =>
    names.every(({ key }) => given.cells[key] === cells[key]?.trim()),
  );
  return found && !other ? found.row - 1 : undefined;
}

export function isList({ type }: Slot): boolean {
  return type === 'numbers' || type === 'names';
}

export function isBlankRow(sheet: Sheet, cells: Cells | undefined, index: number): boolean {
  const given = givenCellsAt(sheet, index);
  return Object.entries(cells ?? {}).every(([key, text]) => key in given || text.trim() === '');
}

export function isBlank(sheet: Sheet, { rows, fields }: TypedAnswer): boolean {
  return isBlankRow(sheet, fields, -1) && rows.every((row, i) => isBlankRow(sheet, row, i));
}

/**
 * Counts the cells that are still blank, or have an empty box. Where the student decides how many rows to write, a wholly
 * blank row is just unused, and does not count.
 */
export function countBlanks(sheet: Sheet, { rows, fields }: TypedAnswer): number {
  const blanksOf = (slots: Slot[], cells: Cells): number =>
    slots.filter(({ key, headings }) => !cells[key] || (headings && cells[key].includes('?')))
      .length;
  return rows
    .filter((row, index) => index < (sheet.rows ?? 0) || !isBlankRow(sheet, row, index))
    .reduce((total, row) => total + blanksOf(sheet.columns, row), blanksOf(sheet.fields, fields));
}
