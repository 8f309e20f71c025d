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
import { tryCell } from './vocabulary.js';

// A penalty measures how far an interpretation of a file is from the shape that every right answer
// has. It is used to choose between interpretations. It never looks at the solution, or a student
// could tell from a file being sent back whether it is right.

/** The penalty for a cell that is unreadable, blank, or a list of the wrong size. */
const WRONG_SHAPE_PENALTY = 1;
/** The penalty for a cell of the right shape with a value that no right answer has. */
const WRONG_VALUE_PENALTY = 0.5;
/**
 * The penalty for each row of an unlikely layout. If a student drops a weight from a list, taking
 * the step number or the total into the list gives it the right length again, with a wrong sum.
 * That must not win, so this and `WRONG_VALUE_PENALTY` must add up to more than
 * `WRONG_SHAPE_PENALTY`.
 */
const UNLIKELY_LAYOUT_PENALTY = 0.6;
/** Only this many rows at each end of a table are scored, which is enough to tell layouts apart. */
const SAMPLE_ROWS = 12;

export function unlikelyLayoutPenalty(rows: number): number {
  return UNLIKELY_LAYOUT_PENALTY * Math.min(rows, 2 * SAMPLE_ROWS);
}

export function isSampled(index: number, rows: number): boolean {
  return index < SAMPLE_ROWS || index >= rows - SAMPLE_ROWS;
}

export function rowPenalty(
  row: RawRow,
  columns: readonly FormSlot[],
  rowsBefore: number,
  start?: Cells,
): number {
  return columns.reduce(
    (penalty, slot) => penalty + cellPenalty(row[slot.key], slot, rowsBefore, start),
    addsUp(row, columns) === false ? WRONG_VALUE_PENALTY : 0,
  );
}

export function cellPenalty(raw: unknown, slot: FormSlot, rowsBefore = 0, start?: Cells): number {
  const value = tryCell(raw, slot, rowsBefore);
  const { hints, length, summands } = slot;
  if (!isValue(value)) return value === undefined && slot.blankIsNone ? 0 : WRONG_SHAPE_PENALTY;
  if (slot.type === 'number')
    return !hints || isInRange(value as Exact, hints) ? 0 : WRONG_VALUE_PENALTY;
  if (!isListValue(value)) return 0;
  if (slot.type === 'names')
    return length === undefined || value.length === length ? 0 : WRONG_SHAPE_PENALTY;

  const isShortFirstMerge =
    summands && rowsBefore === 0 && value.length > 1 && value.length < (length ?? 0);
  if (!isShortFirstMerge && fitsSlot(value as Exact[], { slot, rowsBefore }) === false)
    return WRONG_SHAPE_PENALTY;
  if (!slot.keepsSum) return 0;
  const whole = sum((start?.[slot.key] ?? []) as Exact[]);
  return isZero(whole) || equal(sum(value as Exact[]), whole) ? 0 : WRONG_VALUE_PENALTY;
}
