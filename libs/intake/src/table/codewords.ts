import { type Form, type FormSlot, UnreadableCell } from '#engine';
import type { Line } from '../files/line.js';
import type { RawRow } from './table.js';

// A spreadsheet stores a typed 001 as the number 1, and nothing in the file says so.

export const LOST_ZEROS = new UnreadableCell(
  'codeword-as-number',
  'This codeword is stored as a number, so it may have lost zeros at its start. ' +
    'Format the cells as text, and type the codewords again.',
);

export function isStoredAsNumber(cell: unknown, { textCells }: Line): boolean {
  return !!textCells && typeof cell === 'string' && /^\d+$/.test(cell) && !textCells.has(cell);
}

/** Refuses the codewords that are stored as numbers, unless it is plain that none lost a zero. */
export function refuseLostZeros(rows: RawRow[], lines: readonly Line[], form: Form): void {
  for (const slot of form.columns.filter(({ type }) => type === 'code')) {
    const suspects = rows.filter(
      (row, index) => lines[index] && isStoredAsNumber(row[slot.key], lines[index]),
    );
    if (suspects.length === 0 || areIntact(rows, slot, form)) continue;
    for (const row of suspects) row[slot.key] = LOST_ZEROS;
  }
}

/**
 * In a CSV file, nothing says that a spreadsheet saved it. But a full binary code shows when it has
 * lost its zeros: one codeword is 0, and the others are several full trees that all begin with 1.
 */
export function refuseStrippedCode(rows: RawRow[], { columns }: Form): void {
  const slot = columns.find(({ type }) => type === 'code');
  if (!slot || !columns.some(({ given }) => given)) return;
  const codes = rows.map(({ [slot.key]: code }) => (typeof code === 'string' ? code.trim() : ''));
  const others = codes.filter((code) => /^1[01]{0,40}$/.test(code));
  const trees = others.reduce((sum, code) => sum + 2 ** (1 - code.length), 0);
  const zero = rows[codes.indexOf('0')];
  if (!zero || others.length !== codes.length - 1 || trees < 2 || !Number.isInteger(trees)) return;
  zero[slot.key] = new UnreadableCell(
    LOST_ZEROS.code,
    'These codewords seem to have lost the zeros at their start, as when a spreadsheet saves 01 as 1. ' +
      "Format the cells as text and type them again. If they are as you meant, write this one as '0.",
  );
}

function areIntact(rows: readonly RawRow[], { key }: FormSlot, { columns }: Form): boolean {
  const codes = rows
    .map((row) => row[key])
    .filter((code) => typeof code === 'string')
    .filter(Boolean)
    .sort();
  // A full prefix code that has lost leading zeros is no longer prefix-free, unless it had unused
  // codewords. So if it is still prefix-free, it is taken to be intact.
  if (columns.some((slot) => slot.given)) {
    return codes.every((code, index) => index === 0 || !code.startsWith(codes[index - 1] ?? ''));
  }
  // If one codeword still has its leading zero, the student knows how to keep zeros in a
  // spreadsheet, so the other codewords are trusted too.
  return codes.some((code) => /^0\d/.test(code));
}
