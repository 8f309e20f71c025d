import { fitsSlot, type FormSlot, integer, isInRange, quote, UnreadableCell } from '#engine';
import type { RawRow } from './table.js';

const DECIMAL_POINT = /\.(?:\d\d?|\d{4,40})\s*$|,\d{3}\./;
const DECIMAL_COMMA = /,(?:\d\d?|\d{4,40})\s*$|\.\d{3},\d/;
const DOT_GROUPS = /(?<![\d.,])[1-9]\d{0,2}(?:\.\d{3}){1,13}(?![\d.])/g;
const COMMA_GROUPS = /^\s*[1-9]\d{0,2}(?:,\d{3}){1,13}\s*$/g;
const SPACED_LIST = /\d,? +\d/;

/**
 * Removes thousands separators. On its own, 2.701 or 2,701 could be a decimal or a number in the
 * thousands. The table's other numbers show which mark is the decimal one, and the other is
 * removed.
 */
export function ungroupThousands(rows: RawRow[], columns: readonly FormSlot[]): void {
  const slots = columns.filter(({ hints }) => hints && !hints.whole && hints.most.gte(1000));
  const numbers = slots
    .filter(({ type }) => type === 'number')
    .flatMap(({ key }) => rows.map((row) => row[key]))
    .filter((cell) => typeof cell === 'string');
  const hasPoint = numbers.some((cell) => DECIMAL_POINT.test(cell));
  if (hasPoint === numbers.some((cell) => DECIMAL_COMMA.test(cell))) return;

  const groups = hasPoint ? COMMA_GROUPS : DOT_GROUPS;
  const ungrouped = (cell: string): string =>
    cell.replace(groups, (digits) => digits.replace(/[.,]/g, ''));
  for (const row of rows) {
    for (const { key, type } of slots) {
      const cell = row[key];
      // In a cell that holds a whole list, a comma may separate two entries, so it is left alone.
      if (typeof cell === 'string' && (type === 'number' || !hasPoint)) row[key] = ungrouped(cell);
      else if (Array.isArray(cell)) row[key] = cell.map(ungrouped);
    }
  }
}

/**
 * A spreadsheet takes the list 110,200,300 for one number, far too large for any of its entries.
 * A mistake in adding up can make a number too large as well, and must be marked and not sent back.
 * So nothing is refused in a column whose other lists have spaces, or where a table ends in one number.
 */
export function refuseJoinedLists(rows: RawRow[], columns: readonly FormSlot[]): void {
  for (const slot of columns.filter(({ type }) => type === 'numbers')) {
    const cells = rows.map((row) => row[slot.key]);
    if (cells.some((cell) => typeof cell === 'string' && SPACED_LIST.test(cell))) continue;
    rows.forEach((row, rowsBefore) => {
      const cell = cells[rowsBefore];
      const digits = typeof cell === 'string' && /^\s*([1-9]\d{3,14})\s*$/.exec(cell)?.[1];
      if (!digits || !slot.hints || isInRange(integer(Number(digits)), slot.hints)) return;
      const parts = digits.split(/(?=(?:\d{3})+$)/);
      // The first row may only show the start, and so be no step.
      const fits = (entries: string[]): boolean =>
        [rowsBefore, rowsBefore - 1].some((before) =>
          fitsSlot(
            entries.map((entry) => integer(Number(entry))),
            { slot, rowsBefore: before },
          ),
        );
      if (parts.some((part) => part.startsWith('0')) || !fits(parts)) return;
      if (rowsBefore === rows.length - 1 && fits([digits])) return;
      row[slot.key] = new UnreadableCell(
        'list-as-number',
        `${quote(digits)} is one number, which is what a spreadsheet makes of the list ${parts.join()}. ` +
          'Put spaces between the numbers, or format the cells as text.',
      );
    });
  }
}
