import type { FormSlot, Issue } from '#engine';
import type { FileColumn } from '../reading-report.js';

/**
 * What the cells under one heading are. `step` is a step number or a row's name, `ignored` is a
 * column that the student added and that is not marked, and under `empty` no cell should be filled.
 * `box` is the index of one entry of a list.
 */
export type Target =
  { column: FormSlot; box?: number } | { field: FormSlot } | 'step' | 'ignored' | 'empty';

export interface Header {
  targets: Target[];
  /** The columns of the sheet that the header names, in the header's order. */
  columns: FormSlot[];
  /** Every heading is known and stands over one cell, so the rows can be read in only one way. */
  isExact: boolean;
  /** The file's own columns, for the student to see and to match. A header of boxes has none. */
  fileColumns?: FileColumn[];
  issues?: Issue[];
}

export function columnOf(target: Target | undefined): FormSlot | undefined {
  return typeof target === 'object' && 'column' in target ? target.column : undefined;
}
