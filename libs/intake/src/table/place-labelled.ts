import { at, type FormSlot, isList, UnreadableCell } from '#engine';
import { isFilled } from '../files/line.js';
import { withSumApart } from './habits.js';
import type { Entry } from './outline.js';
import { placeCells, type Placing, tooMany } from './place-cells.js';
import type { RawRow } from './table.js';

export interface Labelling extends Placing {
  /** The columns that have a label in some row, and so are not filled without one. */
  labelled: ReadonlySet<FormSlot>;
  separator: string;
}

/** Unlabelled cells fill the columns in order, and a label says where to go on. */
export function placeLabelled(
  { lead, labelled: parts }: Entry,
  columns: readonly FormSlot[],
  how: Labelling,
): RawRow {
  if (parts.length === 0) return placeCells(lead, columns, how);

  const row: RawRow = {};
  const own = parts.map((part) => part.column);
  if (lead.some(isFilled)) {
    const open = columns.filter((slot) => !own.includes(slot));
    const before = open.filter((slot) => columns.indexOf(slot) < columns.indexOf(at(own, 0)));
    if (open.length === 0) return { [at(own, 0).key]: tooMany(lead, columns) };
    Object.assign(row, placeCells(lead, before.length > 0 ? before : open, how));
  }
  for (const part of parts) {
    const { column } = part;
    const typed = part.cells.filter(isFilled);
    const after = columns.slice(columns.indexOf(column) + 1);
    const cells =
      column.summands && after[0] && !own.includes(after[0]) ? withSumApart(typed) : typed;
    const isTaken = (slot: FormSlot, index: number): boolean =>
      slot.key in row || (how.labelled.has(slot) && (index > 0 || cells === typed));
    const end = after.findIndex(isTaken);
    const slots = [column, ...(end < 0 ? after : after.slice(0, end))];
    if (column.key in row) row[column.key] = new UnreadableCell('twice', 'It is given twice.');
    else if (slots.length > 1 || isList(column)) Object.assign(row, placeCells(cells, slots, how));
    else row[column.key] = cells.join(how.separator).replace(/(?<=.)[,;]$/, '');
  }
  return row;
}
