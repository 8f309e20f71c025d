import * as z from 'zod';
import {
  type AnswerRow,
  type Cells,
  type FormSlot,
  Literals,
  UnreadableCell,
  type Task,
  isStartingRow,
  readCell,
} from '#engine';

/**
 * For a larger answer only the issues are reported, without the readable cells, to keep it quick.
 */
const MAX_BYTES = 8_000_000;

const typedCellsSchema = z.record(z.string(), z.unknown());
const gridSchema = z.object({
  rows: z.array(typedCellsSchema),
  fields: typedCellsSchema.default({}),
});
export type Grid = z.output<typeof gridSchema>;

/**
 * Parses the body if it is JSON in the plain form that the worksheet sends. Otherwise undefined.
 */
export function parseGrid(body: Uint8Array): Grid | undefined {
  if (body.length > MAX_BYTES) return undefined;
  try {
    return gridSchema.safeParse(JSON.parse(new TextDecoder().decode(body))).data;
  } catch {
    return undefined;
  }
}

/**
 * Reads an answer cell by cell and skips the unreadable ones, whereas `readAnswer` rejects the
 * whole answer. This lets the worksheet show how the other cells were read.
 */
export class TypedCells {
  /** If the student copied the given starting row, its position as sent, from 1. Otherwise 0. */
  readonly startRow: number = 0;
  /** How many cells were unreadable, up to and including that row. */
  readonly unreadableUpToStart: number = 0;
  private readonly literals: Literals;
  private unreadableCount = 0;

  constructor(
    private readonly task: Task,
    private readonly grid: Grid,
  ) {
    this.literals = new Literals(task);
    const { start, columns } = task.form;
    if (!start) return;
    for (const [index, typed] of grid.rows.entries()) {
      const cells = this.read(typed, columns, 0);
      if (Object.keys(cells).length === 0) continue;
      if (!isStartingRow(cells, start, columns)) return;
      this.startRow = index + 1;
      this.unreadableUpToStart = this.unreadableCount;
      return;
    }
  }

  rows(): AnswerRow[] {
    const rows: AnswerRow[] = [];
    for (const [index, typed] of this.grid.rows.slice(this.startRow).entries()) {
      const cells = this.read(typed, this.task.form.columns, rows.length);
      if (Object.keys(cells).length > 0) rows.push({ number: index + 1, cells });
    }
    return rows;
  }

  fields(): Cells {
    return this.read(this.grid.fields, this.task.form.fields, 0);
  }

  /** The grid with its unreadable cells left blank, and those cells, each with its place. */
  withoutUnreadable(): { grid: Grid; leftOut: string[] } {
    const { form } = this.task;
    const leftOut: string[] = [];
    let rowsBefore = 0;
    const keep = (
      typed: Grid['fields'],
      slots: readonly FormSlot[],
      row?: number,
    ): Grid['fields'] => {
      const before = row === undefined ? 0 : rowsBefore;
      const context = { rowsBefore: before, literals: this.literals, form, remarks: [] };
      const kept: Grid['fields'] = {};
      let isFilled = false;
      for (const [key, cell] of Object.entries(typed)) {
        const slot = slots.find((one) => one.key === key);
        const value = slot && readCell(cell, { ...context, slot });
        if (slot && !(value instanceof UnreadableCell)) {
          kept[key] = cell;
          isFilled ||= value !== undefined;
        } else if ((cell ?? '') !== '') {
          const place = row === undefined ? '' : `row ${row}, `;
          leftOut.push(`${place}${slot?.label ?? key}: ${JSON.stringify(cell)}`);
        }
      }
      if (isFilled && row !== undefined && row > this.startRow) rowsBefore++;
      return kept;
    };
    const rows = this.grid.rows.map((typed, index) => keep(typed, form.columns, index + 1));
    return { grid: { rows, fields: keep(this.grid.fields, form.fields) }, leftOut };
  }

  private read(typed: Grid['fields'], slots: readonly FormSlot[], rowsBefore: number): Cells {
    const context = { rowsBefore, literals: this.literals, form: this.task.form, remarks: [] };
    const cells: Cells = {};
    for (const slot of slots) {
      const value = readCell(typed[slot.key], { ...context, slot });
      if (value instanceof UnreadableCell) this.unreadableCount++;
      else if (value !== undefined) cells[slot.key] = value;
    }
    return cells;
  }
}
