import { type Cells, isListValue, type Value } from '../form.js';
import { equal } from '../numbers/exact.js';
import type { Formula, Step, Trace } from './trace.js';

export type Entry<From> = readonly [key: string, formula: Formula<From, Value>];

/** Formulas as a list. Each is only ever given the value of its own key, so the types may go. */
export function entriesOf<From>(formulas: object): Entry<From>[] {
  return Object.entries(formulas) as Entry<From>[];
}

export function accepts<From>(
  formula: Formula<From, Value>,
  written: Value,
  value: Value,
  from: From,
): boolean {
  return formula.accepts ? formula.accepts(written, value, from) : sameValue(written, value);
}

/** A cell as the rest of the table reads it: as written, with whatever is blank filled in. */
function believed<From>(
  formula: Formula<From, Value>,
  written: Value | undefined,
  from: From,
): Value {
  if (written === undefined) return formula.value(from);
  return formula.filledIn ? formula.filledIn(written, formula.value(from)) : written;
}

export function sameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (!isListValue(a) || !isListValue(b)) return !isListValue(a) && !isListValue(b) && equal(a, b);
  return a.length === b.length && a.every((item, index) => sameValue(item, b[index] ?? false));
}

/** The rows of one trace: how they are worked out, and which move a written one shows. */
export class RowFormulas<State, Move, Row extends Cells> {
  readonly entries: Entry<Step<State, Move, Row>>[];
  readonly columns: readonly (keyof Row & string)[];
  /** The keys of the lists in boxes. */
  readonly boxed: readonly string[];

  constructor(trace: Pick<Trace<State, Move, Row, never>, 'cells' | 'columns'>) {
    this.entries = entriesOf(trace.cells);
    this.columns = trace.columns ?? this.entries.map(([key]) => key);
    this.boxed = this.entries.filter(([, formula]) => formula.filledIn).map(([key]) => key);
  }

  /** The row of a move. Cells in `written` are believed, and the others follow from them. */
  fill(state: State, move: Move, written?: Cells): Required<Row> {
    const row: Cells = {};
    const step = { state, move, left: row as Required<Row> };
    for (const [key, formula] of this.entries) row[key] = believed(formula, written?.[key], step);
    return step.left;
  }

  /** Whether the cells that are written under `keys` are those of this move. */
  shows(state: State, move: Move, written: Cells, keys: readonly string[]): boolean {
    const row: Cells = {};
    const step = { state, move, left: row as Required<Row> };
    let unchecked = keys.length;
    for (const [key, formula] of this.entries) {
      if (unchecked === 0) break;
      const cell = written[key];
      if (!keys.includes(key)) {
        row[key] = believed(formula, cell, step);
        continue;
      }
      const value = formula.value(step);
      if (cell !== undefined && !accepts(formula, cell, value, step)) return false;
      row[key] = cell === undefined ? value : (formula.filledIn?.(cell, value) ?? cell);
      unchecked--;
    }
    return true;
  }

  /** Without the cells that the sheet does not ask for. */
  asked(row: Row): Row {
    const cells: Cells = {};
    for (const key of this.columns) cells[key] = row[key];
    return cells as Row;
  }
}
