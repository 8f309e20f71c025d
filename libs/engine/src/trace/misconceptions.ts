import type { Cells } from '../form.js';
import type { WrongRule } from '../marking/marker.js';
import { RowFormulas } from './formulas.js';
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
  for (const key of replaced) cells[key] = { ...cells[key], value: misconception.cells?.[key] };
  const trace = { ...right, cells };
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
    explains: (answer) => {
      const formulas = new RowFormulas<State, Move, Row>(trace);
      const keys = [...new Set([...trace.deciding, ...replaced])];
      const earlier: Move[] = [];
      let state = start;
      for (const { cells: row } of trace.stepRows?.(answer.rows) ?? answer.rows) {
        const moves = choose(state, earlier, row);
        // Rows that may follow a finished table, such as items left out, decide nothing.
        if (moves.length === 0) return trace.stepsLeft(state) === 0;
        if (keys.some((key) => row[key] === undefined)) return false;
        const move = moves.find((other) => formulas.shows(state, other, row, keys));
        if (move === undefined) return false;
        earlier.push(move);
        state = trace.next(state, move, formulas.fill(state, move, row));
      }
      if (misconception.isFinished?.(state)) return true;
      return choose(state, earlier).length === 0 || trace.isShown?.(earlier.length) === true;
    },
  };
}
