import {
  at,
  type Cells,
  type Drawing,
  type GridLayout,
  MAX_GRID_CELLS,
  type Recurrence,
  recurrenceGrid,
} from '#engine';
import { tally } from '../common/tally.js';

type Look = Pick<GridLayout, 'corner' | 'rowHeadings' | 'columnHeadings' | 'start'> &
  Partial<Pick<GridLayout, 'entryAt'>> & {
    /** What the last entry is called. */
    result: string;
  };

/**
 * Draws a table whose first line is the starting row and whose result is its last entry, after any
 * number of rows. The traceback is marked once the table is full. A table too large gets no picture.
 */
export function tableGrid<Row extends Cells, Fields extends Cells>(
  recurrence: Recurrence<Row, Fields>,
  rows: readonly Required<Row>[],
  { result, entryAt = (line, index) => ({ row: line - 1, index }), ...look }: Look,
): (done: number) => Drawing<'grid'>[] {
  const [height, width] = [look.rowHeadings.length, look.columnHeadings.length];
  if (height * width > MAX_GRID_CELLS) return () => [];
  return (done) => {
    const isFull = done === rows.length;
    const grid = recurrenceGrid(recurrence, rows, {
      ...look,
      title: 'Where each entry comes from',
      entryAt,
      done,
      traceFrom: isFull ? entryAt(height - 1, width - 1) : undefined,
    });
    const last = at(grid.rows, -1).cells.at(-1)?.text ?? '';
    return [{ ...grid, tallies: isFull ? [tally(result, last)] : [] }];
  };
}
