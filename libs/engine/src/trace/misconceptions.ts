import { type Cells, isListValue, type Value } from '../form.js';
import type { WrongRule } from '../marking/marker.js';
import { isUnwritten } from '../marking/step-rules.js';
import { type Exact, isRoundingOf } from '../numbers/exact.js';
import { accepts, entriesOf, RowFormulas, sameValue } from './formulas.js';
import { runTrace } from './run.js';
import type { Misconception, Trace } from './trace.js';

/** Runs the trace with the misconception's parts in place of its own. */
export function asWrongRule<State, Move, Row extends Cells, Fields extends Cells>(
  right: Trace<State, Move, Row, Fields>,
  misconception: Misconception<State, Move, Row>,
): WrongRule<Row, Fields> {
  const { code, description, hint, replaces, showsOnce, start = right.start } = misconception;
  const replaced: (keyof Row & string)[] = Object.keys(misconception.cells ?? {});
  const cells = { ...right.cells };
  for (const key of replaced) {
    // The right formula's `accepts` would let the right value pass for the rule's.
    const accepts = cells[key].accepts && isWrittenAs;
    cells[key] = { ...cells[key], value: misconception.cells?.[key], accepts };
  }
  const trace = replaced.length > 0 ? { ...right, cells } : right;
  const formulas = new RowFormulas<State, Move, Row>(trace);
  const keys = [...trace.deciding, ...replaced.filter((key) => !trace.deciding.includes(key))];
  const choose = (state: State, earlier: readonly Move[], row?: Row): readonly Move[] =>
    misconception.choose?.(state, earlier, row) ??
    (trace.stepsLeft(state) > 0 ? trace.choose(state, row) : []);

  return {
    code,
    description,
    hint,
    replaces,
    showsOnce,
    work: (random) =>
      runTrace(trace, {
        start,
        pick: (state, earlier) => {
          const moves = misconception.isFinished?.(state) ? [] : choose(state, earlier);
          return random && moves.length > 0 ? random.pick(moves) : moves[0];
        },
      }),
    // Only the cells that the rule decides are compared, so a slip elsewhere does not hide the rule.
    explains: (answer, inEveryCell) => {
      const compared = inEveryCell ? formulas.columns : keys;
      const earlier: Move[] = [];
      let state = start;
      for (const { cells: row } of trace.stepRows?.(answer.rows) ?? answer.rows) {
        const moves = choose(state, earlier, row);
        // Rows that may follow a finished table, such as items left out, decide nothing.
        if (moves.length === 0) return trace.stepsLeft(state) === 0;
        if (keys.some((key) => row[key] === undefined && !isUnwritten(row, key))) return false;
        const move = moves.find((other) => formulas.shows(state, other, row, compared));
        if (move === undefined) return false;
        earlier.push(move);
        state = trace.next(state, move, formulas.fill(state, move, row));
      }
      if (misconception.isFinished?.(state, answer.fields)) return true;
      if (choose(state, earlier).length > 0) return trace.isShown?.(earlier.length) === true;
      // Where a rule stops early, only the fields tell it from a last row that was not written down.
      return trace.stepsLeft(state) === 0 || fieldsFollow(trace.fields, state, answer.fields);
    },
  };
}

function isWrittenAs(written: Value, value: Value): boolean {
  const isNumber = (cell: Value): cell is Exact => typeof cell === 'object' && !isListValue(cell);
  return isNumber(written) && isNumber(value)
    ? isRoundingOf(written, value)
    : sameValue(written, value);
}

function fieldsFollow<State>(formulas: object, state: State, written: Cells): boolean {
  const left: Cells = {};
  const end = { state, left };
  return entriesOf<typeof end>(formulas).every(([key, formula]) => {
    const value = formula.value(end);
    return accepts(formula, (left[key] = written[key] ?? value), value, end);
  });
}
