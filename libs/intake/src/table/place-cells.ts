import { at, counted, type FormSlot, isList, listed, UnreadableCell } from '#engine';
import { isFilled } from '../files/line.js';
import { addsUp, rowPenalty } from './penalty.js';
import type { Columns, RawRow, TableLine } from './table.js';
import { valueOf } from './vocabulary.js';

export interface Placing {
  /** The cells are the words of plain text, so a list's cells are rejoined with spaces. */
  areWords: boolean;
  isFirstRow: boolean;
  /** The columns that have a label in some row, and so are not filled without one. */
  labelled: ReadonlySet<FormSlot>;
  separator: string;
}

export const WORKED_SUM = /^([^=+]*\+[^=]*)=([^=+]+)$/;
const ONE_NUMBER = /^\s*(?:[\d./]+\s*)?$/;
const DECIMAL_COMMA_OR_MIXED = /^\s*(?:\d*,\d+%?[,;]?|\d+ \d+\/\d+)\s*$/;

/** Assigns a row's cells to columns in order, except that a label jumps to the column it names. */
export function placeRow(line: TableLine, columns: Columns, placing: Placing): RawRow {
  const { unlabelled, labelled: parts } = line;
  const [first] = parts;
  if (!first) return placeStep(unlabelled, columns, placing);

  const own = parts.map((part) => part.column);
  const open = columns.filter((slot) => !own.includes(slot));
  const before = open.filter((slot) => columns.indexOf(slot) < columns.indexOf(first.column));
  const hasOwn = unlabelled.some(isFilled);
  if (hasOwn && open.length === 0) return tooManyCellsAt(first.column, unlabelled, columns);
  const row = hasOwn ? placeStep(unlabelled, before.length > 0 ? before : open, placing) : {};
  for (const { column, cells: all } of parts) {
    const typed = all.filter(isFilled);
    const after = columns.slice(columns.indexOf(column) + 1);
    const hasSum = column.summands && after[0] && !own.includes(after[0]);
    const cells = hasSum ? splitWorkedSum(typed) : typed;
    const isTaken = (slot: FormSlot, index: number): boolean =>
      slot.key in row || (placing.labelled.has(slot) && (index > 0 || cells === typed));
    const end = after.findIndex(isTaken);
    const slots = [column, ...(end < 0 ? after : after.slice(0, end))];
    if (column.key in row) row[column.key] = new UnreadableCell('twice', 'It is given twice.');
    else if (slots.length > 1 || isList(column))
      Object.assign(row, placeStep(cells, slots, placing));
    else row[column.key] = cells.join(placing.separator).replace(/(?<=.)[,;]$/, '');
  }
  return row;
}

/** Splits "2+4=6" into two cells: the numbers that are added, and their sum. */
export function splitWorkedSum(cells: string[]): string[] {
  const index = cells.findIndex(isFilled);
  const [, added, result] = WORKED_SUM.exec(cells[index] ?? '') ?? [];
  return added && result ? cells.toSpliced(index, 1, added, result) : cells;
}

/** The first merge may have fewer summands than the others, as dummy weights may be left out. */
function placeStep(cells: string[], columns: Columns, placing: Placing): RawRow {
  let best = placeCells(cells, columns, placing.areWords);
  const summands = columns.find((slot) => slot.summands);
  if (!placing.isFirstRow || !summands?.length || cells.length <= columns.length) return best;
  for (let length = summands.length - 1; length >= 2; length--) {
    const shorter = columns.map((slot) => (slot === summands ? { ...slot, length } : slot));
    const row = placeCells(cells, shorter, placing.areWords);
    if (addsUp(row, columns) && rowPenalty(row, columns) < rowPenalty(best, columns)) best = row;
  }
  return best;
}

/** Assigns cells to columns in order. If there are more cells than columns, lists take the extra. */
export function placeCells(cells: string[], columns: Columns, areWords: boolean): RawRow {
  const row: RawRow = {};
  const put = (slot: FormSlot, own: string[]): void => {
    const [cell = ''] = own;
    const single = areWords ? cell.replace(/(?<=.)[,;]$/, '') : cell;
    row[slot.key] = own.length > 1 ? listOf(own, slot, areWords) : single;
  };
  let surplus = cells.length - columns.length;
  if (surplus <= 0 || columns.length === 0) {
    columns.forEach((slot, index) => put(slot, cells.slice(index, index + 1)));
    return row;
  }

  const lists = columns.filter(isList);
  const flexible = lists.findLast((slot) => slot.length === undefined) ?? lists.at(-1);
  if (!flexible) return tooManyCellsAt(at(columns, -1), cells, columns);
  let [left, right] = [0, cells.length];
  const middle = columns.indexOf(flexible);
  for (const slot of [...columns.slice(0, middle), ...columns.slice(middle + 1).reverse()]) {
    const isLeft = columns.indexOf(slot) < middle;
    const isSpread = isList(slot) && !holdsSeveral(at(cells, isLeft ? left : right - 1), slot);
    if (isSpread && slot.length === undefined) return tooManyCellsAt(slot, cells, columns);
    const width = isSpread ? Math.min(slot.length ?? 1, surplus + 1) : 1;
    surplus -= width - 1;
    if (isLeft) put(slot, cells.slice(left, (left += width)));
    else put(slot, cells.slice((right -= width), right + width));
  }
  put(flexible, cells.slice(left, right));
  return row;
}

/** Combines several cells into one list, or refuses them if one already holds a whole list. */
export function listOf(cells: string[], slot: FormSlot, areWords: boolean): RawRow[string] {
  const filled = cells.filter(isFilled);
  if (filled.length <= 1) return filled[0] ?? cells[0] ?? '';
  const isWhole = (cell: string): boolean =>
    (!areWords || /^[[{]/.test(cell)) &&
    holdsSeveral(cell, slot) &&
    (slot.type === 'names' || !valueOf(cell, { ...slot, type: 'number' }));
  // Nobody writes 000 as an entry: it is the end of a 45,000 that was cut in two.
  const isCut = (cell: string): boolean => cell.startsWith('0') && /^0\d\d$/.test(cell);
  if (filled.some((cell) => (ONE_NUMBER.test(cell) ? isCut(cell) : isWhole(cell)))) {
    return new UnreadableCell(
      'too-many-cells',
      'This row has more cells than the table has columns. Put the list in one cell, ' +
        'in quotes or brackets, or else give each entry a cell of its own.',
    );
  }
  if (areWords) return filled.join(' ');
  // With a cell for each box, an empty cell is an empty box.
  return (cells.length === slot.headings?.length ? cells : filled).map((cell) => cell.trim());
}

function holdsSeveral(cell: string, slot: FormSlot): boolean {
  const isOne = ONE_NUMBER.test(cell) || (!slot.hints?.whole && DECIMAL_COMMA_OR_MIXED.test(cell));
  const values = slot.type === 'numbers' && isOne ? undefined : valueOf(cell, slot);
  return Array.isArray(values) && values.length > 1;
}

export function tooManyCellsAt(slot: FormSlot, cells: string[], columns: Columns): RawRow {
  const keys = listed(columns.map(({ key }) => key));
  const message = `This row has ${counted(cells.length, 'cell')}, but the columns are ${keys}.`;
  return { [slot.key]: new UnreadableCell('too-many-cells', message) };
}
