import type { Sheet } from '../api/types';
import { type Cells, type TypedAnswer, fitToSheet, isBlankRow } from './answer';

export function withCells(answer: TypedAnswer, index: number, cells: Cells): TypedAnswer {
  return { ...answer, rows: answer.rows.with(index, { ...answer.rows[index], ...cells }) };
}

/** Fills a row's blank cells from the row above. What is typed stays. */
export function withCellsFromAbove(sheet: Sheet, answer: TypedAnswer, index: number): TypedAnswer {
  const above = (index === 0 ? sheet.start : answer.rows[index - 1]) ?? {};
  const copied = Object.entries(above).filter(([key]) => !answer.rows[index]?.[key]?.trim());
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
