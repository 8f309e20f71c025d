import { at } from '../arrays.js';
import { type Cells, isListValue } from '../form.js';
import type { Work } from '../marking/marker.js';
import { equal, type Exact } from '../numbers/exact.js';
import { entriesOf } from '../trace/formulas.js';
import type { End } from '../trace/trace.js';
import type { EntryFormula, Position, Recurrence, Table, WrongFormula } from './recurrence.js';

export type Column<Row> = EntryFormula<Row> & { key: keyof Row & string };

/** Gives the entry to write at a place. */
export type Writer<Row> = (column: Column<Row>, place: Position<Row>) => Exact;

export function byFormula<Row>(column: Column<Row>, place: Position<Row>): Exact {
  return column.value(place);
}

/** Whether an entry is what its formula gives from the student's own table. */
export function followsFormula<Row>(
  { value, alsoFollows }: EntryFormula<Row>,
  entry: Exact,
  place: Position<Row>,
): boolean {
  return equal(entry, value(place)) || alsoFollows?.(entry, place) === true;
}

/** A cell as a list of entries, which is empty if the cell is blank. */
export function entriesIn(row: Cells, key: string): readonly Exact[] {
  const cell = row[key];
  if (cell === undefined) return [];
  return (isListValue(cell) ? cell : [cell]) as readonly Exact[];
}

/** Fills in the table of one recurrence, entry by entry. */
export class Filler<Row extends Cells, Fields extends Cells> {
  readonly columns: readonly Column<Row>[];
  /** Those that the sheet asks for. The others are filled in from the student's own entries. */
  readonly asked: readonly Column<Row>[];
  private knownSolution?: Required<Row>[];
  private knownRules?: readonly WrongFormula<Row>[];

  constructor(
    readonly recurrence: Recurrence<Row, Fields>,
    unasked: readonly string[] = [],
  ) {
    const formulas = Object.entries(recurrence.cells) as [string, EntryFormula<Row>][];
    this.columns = formulas.map(([key, formula]) => ({ ...formula, key }));
    this.asked = this.columns.filter(({ key }) => !unasked.includes(key));
  }

  get solution(): readonly Required<Row>[] {
    return (this.knownSolution ??= this.table(byFormula));
  }

  get rules(): readonly WrongFormula<Row>[] {
    return (this.knownRules ??= this.recurrence.misconceptions());
  }

  /** The row that comes after `rows`. */
  row(rows: readonly Required<Row>[], write: Writer<Row>, written = {} as Row): Required<Row> {
    const row = rows.length;
    const cells: Cells = { [this.recurrence.keyColumn]: at(this.recurrence.keys, row) };
    const left = cells as Required<Row>;
    for (const column of this.columns) {
      const entries: Exact[] = [];
      cells[column.key] = entries;
      for (let index = 0, length = column.list?.length(row) ?? 1; index < length; index++) {
        entries.push(write(column, { row, index, rows, left, written }));
      }
      if (!column.list) cells[column.key] = entries[0];
    }
    return left;
  }

  table(write: Writer<Row>): Required<Row>[] {
    const rows: Required<Row>[] = [];
    while (rows.length < this.recurrence.keys.length) rows.push(this.row(rows, write));
    return rows;
  }

  /** A table with the fields that follow from it. */
  work(rows: readonly Required<Row>[]): { rows: typeof rows; fields: Required<Fields> } {
    const fields: Cells = {};
    const end = { state: { rows, written: rows }, left: fields as Required<Fields> };
    for (const [key, formula] of entriesOf<End<Table<Row>, Fields>>(this.recurrence.fields)) {
      fields[key] = formula.value(end);
    }
    return { rows, fields: end.left };
  }
}

/** The right table and fields. */
export function solveRecurrence<Row extends Cells, Fields extends Cells>(
  recurrence: Recurrence<Row, Fields>,
): Work<Required<Row>, Required<Fields>> {
  const filler = new Filler(recurrence);
  return filler.work(filler.solution);
}

/** Whether every entry of a cell of `left` is what `value` gives from the entries before it. */
export function follows<Row extends Cells>(
  { row, rows, left, written }: Omit<Position<Row>, 'index'>,
  key: string,
  value: (place: Position<Row>) => Exact,
): boolean {
  return entriesIn(left, key).every((entry, index) =>
    equal(entry, value({ row, index, rows, left, written })),
  );
}
