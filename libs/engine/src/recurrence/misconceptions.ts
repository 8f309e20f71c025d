import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { CARRIED, type Marks, wrong } from '../marking/marks.js';
import { MISTAKES_OF_A_RULE } from '../marking/wrong-rules.js';
import { follows } from './fill.js';
import type { Table, WrongFormula } from './recurrence.js';

export interface MarkedTable<Row> extends Table<Row> {
  marks: Marks;
}

/** Whether every row is written, and follows the rule. */
export function explainsTable<Row extends Cells>(
  rule: WrongFormula<Row>,
  table: Table<Row>,
): boolean {
  return table.written.every((cells, row) => cells[rule.column] && followsAt(rule, table, row));
}

function followsAt<Row extends Cells>(
  { column, value }: WrongFormula<Row>,
  { rows, written }: Table<Row>,
  row: number,
): boolean {
  return follows({ row, rows, left: at(rows, row), written: at(written, row) }, column, value);
}

/**
 * Looks for a rule that at least two thirds of the rows follow, so that a slip or a missing row
 * does not hide it, and the student does not gain by one. `shown` has the rules of each wrong row.
 */
export function withRuleOfMostRows<Row extends Cells>(
  table: MarkedTable<Row>,
  shown: readonly (readonly WrongFormula<Row>[])[],
): MarkedTable<Row> {
  for (const rule of new Set(shown.flat())) {
    const showing = [...shown.keys()].filter((row) => at(shown, row).includes(rule));
    if (showing.length < MISTAKES_OF_A_RULE) continue;
    const breaking = table.written.filter(
      (cells, row) => cells[rule.column] && !followsAt(rule, table, row),
    );
    if (showing.length < 2 * breaking.length) continue;
    const marks = { ...table.marks, wrongRule: rule.code };
    if (rule.showsOnce) marks.rows = countedOnce(rule, showing, table);
    // The engine describes a rule that explains the whole answer.
    if (!explainsTable(rule, table)) {
      const note = `Most of your rows are what you get if you ${rule.description}. ${rule.hint}`;
      marks.notes = [note, ...(marks.notes ?? [])];
    }
    return { ...table, marks };
  }
  return table;
}

/** The first row that shows the rule is wrong, and the others carry from it. */
function countedOnce<Row>(
  rule: WrongFormula<Row>,
  showing: readonly number[],
  { marks }: MarkedTable<Row>,
): Marks['rows'] {
  const rows = [...marks.rows];
  const message = `This is what you get if you ${rule.description}. Other rows that do the same follow from this mistake.`;
  const first = wrong(rule.code, message);
  for (const row of showing) {
    const mark = at(rows, row);
    const cell = row === showing[0] ? first : CARRIED;
    rows[row] = { ...mark, cells: { ...mark.cells, [rule.column]: cell } };
  }
  return rows;
}
