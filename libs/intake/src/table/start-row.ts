import { type Form, isList, isStartingRow, isZero, numbersIn, UnreadableCell } from '#engine';
import type { Outline } from './outline.js';
import { placeCells } from './place-cells.js';
import { type Columns, IGNORED, type RawRow, type TableLine } from './table.js';
import { tryCell, valueOf } from './vocabulary.js';

/** The starting row often has no total and no step number, so it is found before a layout is. */
export function beginsWithStart(rows: TableLine[], outline: Outline, areWords: boolean): boolean {
  const { form, separator } = outline.fields;
  const isMarked = (_: string, at: number): boolean =>
    !separator || outline.header?.meanings[at] !== IGNORED;
  const [first, second] = rows
    .slice(0, 2)
    .map((row) => ({ ...row, unlabelled: row.unlabelled.filter(isMarked) }));
  const { columns, start } = form;
  if (!start || !first || !showsStart(first, form, areWords)) return false;
  // If the starting list has two zeros, the first step merges them: "0 0 5" becomes the list "0 5"
  // and the total 0. Those are the same numbers as the starting list, so more evidence is needed.
  const lists = columns.filter(isList).flatMap(({ key }) => numbersIn({ list: start[key] }));
  const cells = valuesOf(first);
  if (lists.filter(isZero).length < 2 || !/(?:^|\s)0$/.test(cells.at(-1) ?? '')) return true;
  const isRepeated = columns.length === 2 && !!second && valuesOf(second).length === cells.length;
  return cells.length === 1 || (isRepeated && showsStart(second, form, areWords));
}

/** The columns in which the starting row has something. */
export function startColumns({ columns, start = {} }: Form): Columns {
  return columns.filter(({ key }) => [start[key] ?? []].flat().length > 0);
}

function showsStart(line: TableLine, form: Form, areWords: boolean): boolean {
  const shown = startColumns(form);
  if (line.labelled.some(({ column }) => !shown.includes(column))) return false;
  const cells = valuesOf(line);
  const hasStep = /^(?:[01][.)]?|\p{L}{2,20}:?)$/u.test(cells[0] ?? '');
  const orders = [shown, ...shown.filter(isList).map((list) => [list])];
  return (hasStep ? [cells, cells.slice(1)] : [cells]).some((values) =>
    orders.some((slots) => isStart(placeCells(values, slots, areWords), form)),
  );
}

function valuesOf({ unlabelled, labelled }: TableLine): string[] {
  const cells = unlabelled.concat(...labelled.map((part) => part.cells));
  return cells.map((cell) => cell.trim()).filter((cell) => !/^[-–—]*$/.test(cell));
}

/** Whether the engine will take a row for the starting row. */
export function isStart(row: RawRow, { columns, start }: Form): boolean {
  if (!start) return false;
  if (columns.some((slot) => tryCell(row[slot.key], slot) instanceof UnreadableCell)) return false;
  const values = columns.map((slot) => [slot.key, valueOf(row[slot.key], slot)] as const);
  return isStartingRow(Object.fromEntries(values), start, columns);
}

/**
 * Where the sheet gives each row a name, people often number the rows instead, from 1 or from a
 * row 0 of zeros. The numbers are then positions, even if the names are numbers too.
 */
export function nameNumberedRows(rows: RawRow[], { columns }: Form): void {
  const given = columns.find((slot) => slot.given);
  const names = given?.choices ?? [];
  const [top = {}] = rows;
  const extra = rows.length - names.length;
  if (!given || !columns.some(({ headings }) => headings) || extra < 0 || extra > 1) return;
  const entries = columns.flatMap(({ key }) => (key === given.key ? [] : top[key]));
  const isZeros = entries.every((cell) => typeof cell === 'string' && /^[\s0,;[\]]*$/.test(cell));
  if (extra === 1 && !isZeros) return;
  const typed = rows.map(({ [given.key]: cell }) => (typeof cell === 'string' ? cell.trim() : ''));
  const numbers = typed.map((cell) => /^(?:i ?= ?)?(\d{1,4})(?: ?\(.*\))?$/.exec(cell)?.[1]);
  const isNumbered = numbers.slice(extra).every((number, index) => number === String(index + 1));
  if (extra === 1 && (isNumbered || !valueOf(typed[0], given))) top[given.key] = '';
  if (isNumbered && (extra === 1 || !typed.every((cell) => valueOf(cell, given))))
    rows.slice(extra).forEach((row, index) => (row[given.key] = names[index] ?? ''));
}
