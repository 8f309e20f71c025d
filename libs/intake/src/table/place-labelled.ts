import { at, type FormSlot, isList, UnreadableCell } from '#engine';
import { isFilled } from '../files/line.js';
import { placeCells, type PlacementOptions, tooManyCellsInRow } from './place-cells.js';
import { splitWorkedSum } from './row-transforms.js';
import type { TableLine } from './table-line.js';
import type { RawRow } from './table.js';

export interface LabelledPlacementOptions extends PlacementOptions {
  /** The columns that have a label in some row, and so are not filled without one. */
  labelled: ReadonlySet<FormSlot>;
  separator: string;
}

/** Assigns a row's cells to columns in order, except that a label jumps to the column it names. */
export function placeLabelled(
  { unlabelled, labelled: parts }: TableLine,
  columns: readonly FormSlot[],
  options: LabelledPlacementOptions,
): RawRow {
  if (parts.length === 0) return placeCells(unlabelled, columns, options);

  const row: RawRow = {};
  const own = parts.map((part) => part.column);
  if (unlabelled.some(isFilled)) {
    const open = columns.filter((slot) => !own.includes(slot));
    const before = open.filter((slot) => columns.indexOf(slot) < columns.indexOf(at(own, 0)));
    if (open.length === 0) return { [at(own, 0).key]: tooManyCellsInRow(unlabelled, columns) };
    Object.assign(row, placeCells(unlabelled, before.length > 0 ? before : open, options));
  }
  for (const part of parts) {
    const { column } = part;
    const typed = part.cells.filter(isFilled);
    const after = columns.slice(columns.indexOf(column) + 1);
    const cells =
      column.summands && after[0] && !own.includes(after[0]) ? splitWorkedSum(typed) : typed;
    const isTaken = (slot: FormSlot, index: number): boolean =>
      slot.key in row || (options.labelled.has(slot) && (index > 0 || cells === typed));
    const end = after.findIndex(isTaken);
    const slots = [column, ...(end < 0 ? after : after.slice(0, end))];
    if (column.key in row) row[column.key] = new UnreadableCell('twice', 'It is given twice.');
    else if (slots.length > 1 || isList(column))
      Object.assign(row, placeCells(cells, slots, options));
    else row[column.key] = cells.join(options.separator).replace(/(?<=.)[,;]$/, '');
  }
  return row;
}
