import type { Sheet } from '../api/types';
import { type Cells, type TypedAnswer, fitToSheet, isBlankRow } from './answer';
import { boxCount, fromBoxes, toBoxes } from './boxes';

export function withCells(answer: TypedAnswer, index: number, cells: Cells): TypedAnswer {
  return { ...answer, rows: answer.rows.with(index, { ...answer.rows[index], ...cells }) };
}

/** Fills a row's blank cells and boxes from the row above, or from the matrix above. What is typed stays. */
export function withCellsFromAbove(sheet: Sheet, answer: TypedAnswer, index: number): TypedAnswer {
  const start = sheet.startMatrix ?? [sheet.start];
  const above = answer.rows[index - start.length] ?? start[index] ?? {};
  const copied = Object.entries(above).filter(([key]) => !answer.rows[index]?.[key]?.trim());
  for (const slot of sheet.columns) {
    const own = toBoxes(answer.rows[index]?.[slot.key], boxCount(slot, index));
    const others = toBoxes(above[slot.key], boxCount(slot, index - 1));
    if (own && others)
      copied.push([slot.key, fromBoxes(own.map((entry, box) => entry || (others[box] ?? '')))]);
  }
  return withCells(answer, index, Object.fromEntries(copied));
}

/**
 * Inserts a blank row. A table of fixed length drops its last row to make room, if that is blank.
 */
export function withRowAt(sheet: Sheet, answer: TypedAnswer, index: number): TypedAnswer {
  const rows = answer.rows.toSpliced(index, 0, {});
  const last = rows.length - 1;
  if (sheet.rows !== null && index < last && isBlankRow(sheet, rows[last], last)) rows.pop();
  return { ...answer, rows };
}

export function withoutRow(sheet: Sheet, answer: TypedAnswer, index: number): TypedAnswer {
  return fitToSheet(sheet, { ...answer, rows: answer.rows.toSpliced(index, 1) });
}
