import { type AnswerRow, isBlankEntry } from '#engine';
import { type Exercise, nextRows } from './algorithm.js';
import {
  asCell,
  isReordering,
  isSame,
  positionsOf,
  type Row,
  textOf,
  type Values,
} from './values.js';

/** A written row that stands for a step. */
export interface WrittenStep extends AnswerRow<Row> {
  before: Values;
  array: Values;
  /** The numbers of the rows that only repeat it, or show part of it. */
  others: number[];
}

/**
 * Books differ in what gets a row: some show a swap that changes nothing, and some each swap of a
 * sift. Such rows are taken out here, so that any of these ways lines up with the same steps.
 */
export function writtenSteps<At>(
  exercise: Exercise<At>,
  rows: readonly AnswerRow<Row>[],
): WrittenStep[] {
  const { start, goesOn, mayGrow } = exercise;
  const steps: WrittenStep[] = [];
  for (const { number, cells } of opensWithPositions(exercise, rows) ? rows.slice(1) : rows) {
    const last = steps.at(-1);
    const above = last?.array ?? start.array;
    const written: Values = cells.array ?? above;
    const known = written.map((entry, place) =>
      isBlankEntry(entry) ? (above[place] ?? entry) : entry,
    );
    const array = mayGrow ? [...known, ...above.slice(known.length)] : known;
    if (isSame(array, above)) {
      last?.others.push(number);
      continue;
    }
    // Only the entries that move need to be written, but a gap among those is a gap.
    const isShort = array.length !== written.length || written.some(isBlankEntry);
    const whole = isShort && isReordering(array, above) ? { array: asCell(array) } : cells;
    if (last && goesOn?.(last.before, last.array, array)) {
      Object.assign(last, { number, cells: whole, array, others: [...last.others, last.number] });
    } else steps.push({ number, cells: whole, before: above, array, others: [] });
  }
  return steps;
}

/** If the array holds the numbers 1 to n, the reader of files cannot tell a line of positions from a row. */
function opensWithPositions<At>(exercise: Exercise<At>, rows: readonly AnswerRow<Row>[]): boolean {
  const first: Values = rows[0]?.cells.array ?? [];
  const isCounting = (from: number): boolean =>
    String(first.map(textOf)) === String(positionsOf(exercise.start.array, from));
  return (
    rows.length > 1 &&
    [0, 1].some(isCounting) &&
    !nextRows(exercise, exercise.start).some(({ array }) => isSame(array, first))
  );
}
