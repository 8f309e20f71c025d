import type { Answer } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import type { Marker } from '../marking/marker.js';
import { MISTAKES_OF_A_RULE } from '../marking/wrong-rules.js';
import { equal } from '../numbers/exact.js';
import { entriesIn, Filler, follows, followsFormula } from './fill.js';
import { markTable } from './mark-table.js';
import { explainsTable, type MarkedTable } from './misconceptions.js';
import type { Recurrence, Table } from './recurrence.js';
import { simulateTable } from './students.js';

export function recurrenceMarker<Row extends Cells, Fields extends Cells>(
  recurrence: Recurrence<Row, Fields>,
): Marker<Row, Fields> {
  const filler = new Filler(recurrence);
  // Every answer to a problem leaves out the same columns.
  let narrowed: typeof filler | undefined;
  // Every wrong rule is tried on the answer that was just marked.
  const known = new WeakMap<Answer<Row, Fields>, MarkedTable<Row>>();
  const marked = (answer: Answer<Row, Fields>): MarkedTable<Row> => {
    let table = known.get(answer);
    const { unaskedColumns: unasked } = answer;
    const asked = unasked ? (narrowed ??= new Filler(recurrence, unasked)) : filler;
    if (!table) known.set(answer, (table = markTable(asked, answer)));
    return table;
  };
  return {
    mark: (answer) => marked(answer).marks,
    hasSeveralMistakes: (answer) => {
      const table = asPlainTable(filler, answer);
      return !!table && countWrongRows(filler, table) >= MISTAKES_OF_A_RULE;
    },
    wrongRules: () =>
      filler.rules.map((rule) => ({
        ...rule,
        work: () =>
          filler.work(
            filler.table((column, place) =>
              (column.key === rule.column ? rule : column).value(place),
            ),
          ),
        explains: (answer) => explainsTable(rule, asPlainTable(filler, answer) ?? marked(answer)),
      })),
    simulate: (student, random) => {
      const rows = simulateTable(filler, student, random);
      return rows && filler.work(rows);
    },
  };
}

/** An answer that needs no lining up or filling in, as those of simulated students do not. */
function asPlainTable<Row extends Cells, Fields extends Cells>(
  { recurrence: { keys, keyColumn }, columns }: Filler<Row, Fields>,
  answer: Answer<Row, Fields>,
): Table<Row> | undefined {
  const written = answer.rows.map(({ cells }) => cells);
  const isWhole = (cells: Row, row: number): cells is Required<Row> & Row =>
    cells[keyColumn] === keys[row] &&
    columns.every(({ key, list }) => entriesIn(cells, key).length === (list?.length(row) ?? 1));
  return written.length === keys.length && written.every(isWhole)
    ? { rows: written, written }
    : undefined;
}

function countWrongRows<Row extends Cells, Fields extends Cells>(
  { columns, solution, rules }: Filler<Row, Fields>,
  { rows }: Table<Row>,
): number {
  // Under a rule that shows once, several wrong rows may be one mistake, so they are not counted.
  const followsOnceRule = (left: Required<Row>, row: number): boolean =>
    rules.some(
      ({ showsOnce, column, value }) =>
        showsOnce && follows({ row, rows, left, written: left }, column, value),
    );
  const isWrong = (left: Required<Row>, row: number): boolean =>
    columns.some((column) => {
      const rightRow = at(solution, row);
      const right = entriesIn(rightRow, column.key);
      return entriesIn(left, column.key).some(
        (entry, index) =>
          !equal(entry, at(right, index)) &&
          !followsFormula(column, entry, { row, index, rows, left, written: left }) &&
          !column.alsoRight?.(entry, { row, index, rows: solution, left: rightRow, written: left }),
      );
    });
  return rows.filter((left, row) => isWrong(left, row) && !followsOnceRule(left, row)).length;
}
