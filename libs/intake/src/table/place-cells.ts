import {
  at,
  counted,
  equal,
  type Exact,
  fitsSlot,
  type FormSlot,
  isList,
  isListValue,
  listed,
  UnreadableCell,
  sum,
  type Value,
} from '#engine';
import { isFilled } from '../files/line.js';
import type { RawRow } from './table.js';
import { tryCell } from './vocabulary.js';

export interface PlacementOptions {
  /**
   * The cells are the words of a line of plain text, so a list's cells are rejoined with spaces.
   */
  areWords: boolean;
  /** In the first row, a list of summands may be shorter, as dummy weights may be left out. */
  isFirstRow: boolean;
}

const ONE_NUMBER = /^[\d./]*$/;
const MIXED_NUMBER = /^\s*\d+ \d+\/\d+\s*$/;
const DECIMAL_COMMA = /^\s*\d*,\d+%?[,;]?\s*$/;

/** Assigns a row's cells to columns. If there are more cells than columns, lists take the extra. */
export function placeCells(
  cells: readonly string[],
  columns: readonly FormSlot[],
  options: PlacementOptions,
): RawRow {
  if (columns.length === 0) return {};
  const summands = columns.find((slot) => slot.summands);
  const usual = distributeCells(cells, columns, options);
  if (!options.isFirstRow || !summands?.length || cells.length <= columns.length) return usual;

  let best = usual;
  for (let length = summands.length - 1; length >= 2; length--) {
    const shorter = columns.map((slot) => (slot === summands ? { ...slot, length } : slot));
    const row = distributeCells(cells, shorter, options);
    if (addsUp(row, columns) && plausibility(row, columns) > plausibility(best, columns))
      best = row;
  }
  return best;
}

/** Whether the summands of a row give the number after them. Undefined if it has no such pair. */
export function addsUp(row: RawRow, columns: readonly FormSlot[]): boolean | undefined {
  const index = columns.findIndex((slot) => slot.summands);
  const [list, result] = [columns[index], columns[index + 1]];
  if (!list || result?.type !== 'number') return undefined;
  const [added, stated] = [list, result].map((slot) => tryCell(row[slot.key], slot));
  if (!isValue(added) || !isValue(stated)) return undefined;
  return equal(sum(added as Exact[]), stated as Exact);
}

export function isValue(read: Value | UnreadableCell | undefined): read is Value {
  return read !== undefined && !(read instanceof UnreadableCell);
}

/** Combines several cells into one list, or refuses them if one already holds a whole list. */
export function listOf(
  cells: readonly string[],
  slot: FormSlot,
  areWords: boolean,
): RawRow[string] {
  const filled = cells.filter(isFilled);
  if (filled.length <= 1) return filled[0] ?? '';
  const isWhole = (cell: string): boolean =>
    (!areWords || /^[[{]/.test(cell)) &&
    holdsSeveral(cell, slot) &&
    (slot.type === 'names' || !isValue(tryCell(cell, { ...slot, type: 'number' })));
  const hasOwnCell = filled.some((cell) => !ONE_NUMBER.test(cell.trim()) && isWhole(cell));
  // Nobody writes 000 as an entry: it is the end of a 45,000 that was cut in two.
  if (hasOwnCell || filled.some((cell) => cell.startsWith('0') && /^0\d\d$/.test(cell))) {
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

/**
 * Scores one way to divide up the first row. It earns a point if its lists have the right shape,
 * one if its sum is right, and one if that sum equals the running total, as it must in a first row.
 */
function plausibility(row: RawRow, columns: readonly FormSlot[]): number {
  const fits = (slot: FormSlot): boolean => {
    const values = tryCell(row[slot.key], slot);
    return isValue(values) && fitsSlot(values as Exact[], { slot, rowsBefore: 0 }) === true;
  };
  const lists = columns.filter((slot) => slot.type === 'numbers' && !slot.summands);
  const numbers = columns.filter((slot) => slot.type === 'number').map(({ key }) => row[key]);
  const evidence = [lists.every(fits), addsUp(row, columns), new Set(numbers).size === 1];
  return evidence.filter(Boolean).length;
}

function distributeCells(
  cells: readonly string[],
  columns: readonly FormSlot[],
  { areWords }: PlacementOptions,
): RawRow {
  const row: RawRow = {};
  const put = (slot: FormSlot, own: readonly string[]): void => {
    const [cell = ''] = own;
    row[slot.key] =
      own.length > 1
        ? listOf(own, slot, areWords)
        : areWords && cell.length > 1
          ? cell.replace(/[,;]$/, '')
          : cell;
  };
  let surplus = cells.length - columns.length;
  if (surplus <= 0) {
    columns.forEach((slot, index) => put(slot, cells.slice(index, index + 1)));
    return row;
  }

  const lists = columns.filter(isList);
  const flexibleList = lists.findLast((slot) => slot.length === undefined) ?? lists.at(-1);
  if (!flexibleList) return { [at(columns, -1).key]: tooManyCellsInRow(cells, columns) };
  let [left, right] = [0, cells.length];
  const middle = columns.indexOf(flexibleList);
  for (const slot of [...columns.slice(0, middle), ...columns.slice(middle + 1).reverse()]) {
    const isLeft = columns.indexOf(slot) < middle;
    const edge = at(cells, isLeft ? left : right - 1);
    const isSpread = isList(slot) && !holdsSeveral(edge, slot);
    if (isSpread && slot.length === undefined)
      return { [slot.key]: tooManyCellsInRow(cells, columns) };
    const width = isSpread ? Math.min(slot.length ?? 1, surplus + 1) : 1;
    surplus -= width - 1;
    put(
      slot,
      isLeft ? cells.slice(left, (left += width)) : cells.slice((right -= width), right + width),
    );
  }
  put(flexibleList, cells.slice(left, right));
  return row;
}

function holdsSeveral(cell: string, slot: FormSlot): boolean {
  if (slot.type === 'numbers') {
    const isDecimal = !slot.hints?.whole && (DECIMAL_COMMA.test(cell) || MIXED_NUMBER.test(cell));
    if (isDecimal || ONE_NUMBER.test(cell.trim())) return false;
  }
  const values = tryCell(cell, slot);
  return isValue(values) && isListValue(values) && values.length > 1;
}

export function tooManyCellsInRow(
  cells: readonly string[],
  columns: readonly FormSlot[],
): UnreadableCell {
  return new UnreadableCell(
    'too-many-cells',
    `This row has ${counted(cells.length, 'cell')}, but the columns are ${listed(columns.map(({ key }) => key))}.`,
  );
}
