import {
  type Cells,
  type Form,
  type FormSlot,
  isList,
  isStartingRow,
  isZero,
  numbersIn,
} from '#engine';
import { isValue, placeCells } from './place-cells.js';
import type { TableLine } from './table-line.js';
import type { RawRow } from './table.js';
import { type SheetVocabulary, tryCell } from './vocabulary.js';

const NO_VALUE = /^[-–—]*$/;
const ROW_NUMBER = /^(?:i ?= ?)?(\d{1,4})(?: ?\(.*\))?$/;
const STEP_CELL = /^(?:[01][.)]?|\p{L}{2,20}:?)$/u;

/**
 * Whether the first row is the starting row, however it is laid out. It often has no total and no
 * step number, so it is looked for before the layout of the other rows is chosen.
 */
export function beginsWithStartingRow(
  [first, second]: readonly TableLine[],
  vocabulary: SheetVocabulary,
  areWords: boolean,
): boolean {
  const { start } = vocabulary.form;
  if (!start || !first || !showsStart(first, vocabulary, areWords)) return false;
  // If the starting list has two zeros, the first step merges them: "0 0 5" becomes the list "0 5"
  // and the total 0. Those are the same numbers as the starting list, so more evidence is needed.
  const lists = Object.fromEntries(
    Object.entries(start).filter(([, value]) => Array.isArray(value)),
  );
  const cells = valuesOf(first);
  if (numbersIn(lists).filter(isZero).length < 2 || !/(?:^|\s)0$/.test(cells.at(-1) ?? ''))
    return true;
  return (
    cells.length === 1 ||
    (vocabulary.form.columns.length === 2 &&
      !!second &&
      valuesOf(second).length === cells.length &&
      showsStart(second, vocabulary, areWords))
  );
}

/** Whether the engine will take a row for the starting row. */
export function isStart(row: RawRow, { form: { columns, start } }: SheetVocabulary): boolean {
  const cells: Cells = {};
  for (const slot of start ? columns : []) {
    const value = tryCell(row[slot.key], slot);
    if (isValue(value)) cells[slot.key] = value;
    else if (value !== undefined) return false;
  }
  return !!start && isStartingRow(cells, start, columns);
}

/**
 * Where the sheet gives each row a name, people often number the rows instead, from 1 or from a
 * row 0 of zeros. The numbers are then positions, even if the names are numbers too.
 */
export function nameNumberedRows(rows: RawRow[], { columns }: Form): void {
  const given = columns.find((slot) => slot.given);
  const names = given?.choices ?? [];
  const extra = rows.length - names.length;
  if (!given || !columns.some(({ headings }) => headings) || extra < 0 || extra > 1) return;
  const typed = rows.map(({ [given.key]: cell }) => (typeof cell === 'string' ? cell.trim() : ''));
  const isNumbered = typed.every(
    (cell, index) => index < extra || ROW_NUMBER.exec(cell)?.[1] === String(index + 1 - extra),
  );
  const isZeros = (row: RawRow = {}): boolean =>
    columns.every(
      (slot) =>
        slot === given ||
        [row[slot.key]]
          .flat()
          .every((cell) => typeof cell === 'string' && /^[\s0,;[\]]*$/.test(cell)),
    );
  if (extra === 1 && !isZeros(rows[0])) return;
  const areNames = extra === 0 && typed.every((cell) => isValue(tryCell(cell, given)));
  if (rows[0] && extra === 1 && (isNumbered || !isValue(tryCell(typed[0], given))))
    rows[0][given.key] = '';
  if (isNumbered && !areNames)
    rows.slice(extra).forEach((row, index) => (row[given.key] = names[index] ?? ''));
}

function showsStart(tableLine: TableLine, vocabulary: SheetVocabulary, areWords: boolean): boolean {
  const { columns, start = {} } = vocabulary.form;
  const shown = columns.filter(({ key }) => start[key] !== undefined);
  if (tableLine.labelled.some(({ column }) => !shown.includes(column))) return false;
  const cells = valuesOf(tableLine);
  const withoutStep = STEP_CELL.test(cells[0] ?? '') ? [cells.slice(1)] : [];
  const layouts: FormSlot[][] = [shown, ...shown.filter(isList).map((list) => [list])];
  return [cells, ...withoutStep].some((values) =>
    layouts.some((slots) =>
      isStart(placeCells(values, slots, { areWords, isFirstRow: false }), vocabulary),
    ),
  );
}

function valuesOf({ unlabelled, labelled }: TableLine): string[] {
  return [...unlabelled, ...labelled.flatMap((part) => part.cells)]
    .map((cell) => cell.trim())
    .filter((cell) => !NO_VALUE.test(cell));
}
