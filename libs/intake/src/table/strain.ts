import {
  type Cells,
  equal,
  type Exact,
  fitsSlot,
  type FormSlot,
  isInRange,
  isListValue,
  isZero,
  sum,
} from '#engine';
import { addsUp, isValue } from './place-cells.js';
import type { RawRow } from './table.js';
import { tryCell } from './terms.js';

// Strain is how far a reading is from the shape that the problem gives every right answer. It
// tells layouts apart, and never looks at the solution.

/** A cell that is unreadable, blank, or a list of the wrong size. */
const MISFIT = 1;
/** A cell of the right shape with a value that no right answer has. */
const SLIP = 0.5;
/**
 * The price for each row of an unlikely layout. A list that lost a weight has the right length
 * again if a step number or a total is taken into it, so this and a slip must outweigh a misfit.
 */
const CHANCE_FIT = 0.6;
/** Enough rows from each end of a table to tell its layouts apart. */
const SAMPLE_ROWS = 12;

export function chanceFit(rows: number): number {
  return CHANCE_FIT * Math.min(rows, 2 * SAMPLE_ROWS);
}

export function isSampled(index: number, rows: number): boolean {
  return index < SAMPLE_ROWS || index >= rows - SAMPLE_ROWS;
}

export function rowStrain(
  row: RawRow,
  columns: readonly FormSlot[],
  rowsBefore: number,
  start?: Cells,
): number {
  return columns.reduce(
    (strain, slot) => strain + cellStrain(row[slot.key], slot, rowsBefore, start),
    addsUp(row, columns) === false ? SLIP : 0,
  );
}

export function cellStrain(raw: unknown, slot: FormSlot, rowsBefore = 0, start?: Cells): number {
  const value = tryCell(raw, slot, rowsBefore);
  const { hints, length, summands } = slot;
  if (!isValue(value)) return MISFIT;
  if (slot.type === 'number') return !hints || isInRange(value as Exact, hints) ? 0 : SLIP;
  if (!isListValue(value)) return 0;
  if (slot.type === 'names') return length === undefined || value.length === length ? 0 : MISFIT;

  const isShortFirstMerge =
    summands && rowsBefore === 0 && value.length > 1 && value.length < (length ?? 0);
  if (!isShortFirstMerge && fitsSlot(value as Exact[], { slot, rowsBefore }) === false)
    return MISFIT;
  if (!slot.keepsSum) return 0;
  const whole = sum((start?.[slot.key] ?? []) as Exact[]);
  return isZero(whole) || equal(sum(value as Exact[]), whole) ? 0 : SLIP;
}
