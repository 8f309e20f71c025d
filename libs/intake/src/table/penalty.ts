import {
  type Cells,
  equal,
  type Exact,
  fitsSlot,
  type FormSlot,
  isInRange,
  isZero,
  sum,
} from '#engine';
import type { Columns, RawRow } from './table.js';
import { tryCell, valueOf } from './vocabulary.js';

// A penalty measures how far a reading of a file is from the shape that every right answer has. It
// never looks at the solution, or a student could tell from a file being sent back if it is right.

/** For a cell that is unreadable, blank, or a list of the wrong size. */
const WRONG_SHAPE = 1;
/** For a cell of the right shape with a value that no right answer has. */
const WRONG_VALUE = 0.5;
/**
 * For each row of an unlikely layout. If a student drops a weight from a list, taking the step
 * number or the total into the list gives it the right length again, with a wrong sum. That must
 * not win, so this and `WRONG_VALUE` add up to more than `WRONG_SHAPE`.
 */
const UNLIKELY_LAYOUT = 0.6;
/** Only this many rows at each end of a table are scored, which is enough to tell layouts apart. */
export const SAMPLE_ROWS = 12;

export function unlikelyLayoutPenalty(rows: number): number {
  return UNLIKELY_LAYOUT * Math.min(rows, 2 * SAMPLE_ROWS);
}

export function rowPenalty(row: RawRow, columns: Columns, index = 0, start?: Cells): number {
  const cells = columns.map((slot) => cellPenalty(row[slot.key], slot, index, start));
  return cells.reduce((a, b) => a + b, addsUp(row, columns) === false ? WRONG_VALUE : 0);
}

/** Whether the summands of a row give the number after them. Undefined if it has no such pair. */
export function addsUp(row: RawRow, columns: Columns): boolean | undefined {
  const index = columns.findIndex((slot) => slot.summands);
  const [list, result] = [columns[index], columns[index + 1]];
  if (!list || result?.type !== 'number') return undefined;
  const [added, stated] = [list, result].map((slot) => valueOf(row[slot.key], slot));
  return added && stated ? equal(sum(added as Exact[]), stated as Exact) : undefined;
}

export function cellPenalty(raw: unknown, slot: FormSlot, rowsBefore = 0, start?: Cells): number {
  const value = valueOf(raw, slot, rowsBefore);
  const { hints, length, type } = slot;
  if (value === undefined) return slot.blankIsNone && !tryCell(raw, slot) ? 0 : WRONG_SHAPE;
  if (type === 'number') return !hints || isInRange(value as Exact, hints) ? 0 : WRONG_VALUE;
  if (!Array.isArray(value)) return 0;
  if (type === 'names') return value.length === (length ?? value.length) ? 0 : WRONG_SHAPE;

  const values = value as Exact[];
  const isShort = rowsBefore === 0 && values.length > 1 && values.length < (length ?? 0);
  if (!(slot.summands && isShort) && fitsSlot(values, { slot, rowsBefore }) === false)
    return WRONG_SHAPE;
  const whole = sum((slot.keepsSum ? (start?.[slot.key] ?? []) : []) as Exact[]);
  return isZero(whole) || equal(sum(values), whole) ? 0 : WRONG_VALUE;
}
