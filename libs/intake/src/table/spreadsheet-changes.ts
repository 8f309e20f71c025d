import { fitsSlot, type Form, integer, isInRange, quote, UnreadableCell } from '#engine';
import type { Line } from '../files/line.js';
import type { Columns, RawRow } from './table.js';

// A spreadsheet stores a typed 001 as 1, and 110,200,300 as one number. Nothing in the file says so.

export const LOST_ZEROS = new UnreadableCell(
  'codeword-as-number',
  'This codeword is stored as a number, so it may have lost zeros at its start. ' +
    'Format the cells as text, and type the codewords again.',
);
const STRIPPED_CODE = new UnreadableCell(
  LOST_ZEROS.code,
  'These codewords seem to have lost the zeros at their start, as when a spreadsheet saves 01 as 1. ' +
    "Format the cells as text and type them again. If they are as you meant, write this one as '0.",
);
const DECIMAL_POINT = /\.(?:\d\d?|\d{4,40})\s*$|,\d{3}\./;
const DECIMAL_COMMA = /,(?:\d\d?|\d{4,40})\s*$|\.\d{3},\d/;
const DOT_GROUPS = /(?<![\d.,])[1-9]\d{0,2}(?:\.\d{3}){1,13}(?![\d.])/g;
const COMMA_GROUPS = /^\s*[1-9]\d{0,2}(?:,\d{3}){1,13}\s*$/g;

function textsOf(rows: readonly RawRow[], { key }: { key: string }): string[] {
  return rows.map(({ [key]: cell }) => (typeof cell === 'string' ? cell.trim() : ''));
}

export function isStoredAsNumber(cell: unknown, line?: Line): boolean {
  return typeof cell === 'string' && /^\d+$/.test(cell) && line?.textCells?.has(cell) === false;
}

/** Refuses the codewords that a workbook stores as numbers, unless it is plain none lost a zero. */
export function refuseLostZeros(rows: RawRow[], lines: Line[], { columns }: Form): void {
  for (const slot of columns.filter(({ type }) => type === 'code')) {
    const codes = textsOf(rows, slot).filter(Boolean).sort();
    // A full code that has lost zeros is no longer prefix-free. Elsewhere, one codeword that still
    // has its zero shows that the student knows how to keep them.
    const areIntact = columns.some(({ given }) => given)
      ? codes.every((code, index) => index === 0 || !code.startsWith(codes[index - 1] ?? ''))
      : codes.some((code) => /^0\d/.test(code));
    for (const [index, row] of areIntact ? [] : rows.entries())
      if (isStoredAsNumber(row[slot.key], lines[index])) row[slot.key] = LOST_ZEROS;
  }
}

/** In a CSV file, a full code without its zeros is one 0 and several full trees that begin with 1. */
export function refuseStrippedCode(rows: RawRow[], { columns }: Form): void {
  const slot = columns.find(({ type }) => type === 'code');
  if (!slot || !columns.some(({ given }) => given)) return;
  const codes = textsOf(rows, slot);
  const others = codes.filter((code) => /^1[01]{0,40}$/.test(code));
  const trees = others.reduce((sum, code) => sum + 2 ** (1 - code.length), 0);
  const zero = rows[codes.indexOf('0')];
  if (zero && others.length === codes.length - 1 && trees >= 2 && Number.isInteger(trees))
    zero[slot.key] = STRIPPED_CODE;
}

/**
 * A list that was saved as one number is far too large for an entry, and fits once it is cut up. A
 * wrong sum may be too, and must be marked. So other lists with spaces, or a last row, clear it.
 */
export function refuseJoinedLists(rows: RawRow[], columns: Columns): void {
  for (const slot of columns.filter(({ type }) => type === 'numbers')) {
    const texts = textsOf(rows, slot);
    if (texts.some((text) => /\d,? +\d/.test(text))) continue;
    texts.forEach((digits, index) => {
      if (!/^[1-9]\d{3,14}$/.test(digits) || !slot.hints || isInRange(integer(+digits), slot.hints))
        return;
      const parts = digits.split(/(?=(?:\d{3})+$)/);
      const fits = (list: string[]): boolean =>
        [index, index - 1].some((rowsBefore) =>
          fitsSlot(list.map(Number).map(integer), { slot, rowsBefore }),
        );
      if (parts.some((part) => part.startsWith('0')) || !fits(parts)) return;
      if (index === rows.length - 1 && fits([digits])) return;
      const message =
        `${quote(digits)} is one number, which is what a spreadsheet makes of the list ${parts.join()}. ` +
        'Put spaces between the numbers, or format the cells as text.';
      rows[index] = { ...rows[index], [slot.key]: new UnreadableCell('list-as-number', message) };
    });
  }
}

/** 2.701 or 2,701 may be a decimal or in the thousands. The table's other numbers show which. */
export function ungroupThousands(rows: RawRow[], columns: Columns): void {
  const slots = columns.filter(({ hints }) => hints && !hints.whole && hints.most.gte(1000));
  const numbers = slots.flatMap((slot) => (slot.type === 'number' ? textsOf(rows, slot) : []));
  const hasPoint = numbers.some((cell) => DECIMAL_POINT.test(cell));
  if (hasPoint === numbers.some((cell) => DECIMAL_COMMA.test(cell))) return;
  const ungrouped = (cell: string): string =>
    cell.replace(hasPoint ? COMMA_GROUPS : DOT_GROUPS, (digits) => digits.replace(/[.,]/g, ''));
  for (const row of rows) {
    for (const { key, type } of slots) {
      const cell = row[key];
      // In a cell that holds a whole list, a comma may separate two entries, so it is left alone.
      if (typeof cell === 'string' && (type === 'number' || !hasPoint)) row[key] = ungrouped(cell);
      else if (Array.isArray(cell)) row[key] = cell.map(ungrouped);
    }
  }
}
