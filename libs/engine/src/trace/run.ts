import type { Answer } from '../answer.js';
import type { Cells } from '../form.js';
import type { Work } from '../marking/marker.js';
import { movesOf } from './follow.js';
import { entriesOf, RowFormulas } from './formulas.js';
import type { End, Trace } from './trace.js';

export interface Run<State, Move, Row, Fields> extends Work<Row, Fields> {
  /** Each with the state before it, and its whole row, unasked cells included. */
  steps: { state: State; move: Move; row: Required<Row> }[];
  end: State;
}

/** How a run departs from the solution. */
export interface Runner<State, Move, Row> {
  start?: State | undefined;
  /** Undefined ends the table. */
  pick: (state: State, earlier: readonly Move[]) => Move | undefined;
  /** Cells to write in place of the right ones. The rest of the table follows from them. */
  miswrite?: (row: Required<Row>, index: number) => Cells | undefined;
}

/** A wrong rule may go round in circles, and a student would give up. */
const EXTRA_ROWS = 10;

/** Works the table through. By default it takes the first legal move in every row. */
export function runTrace<State, Move, Row extends Cells, Fields extends Cells>(
  trace: Trace<State, Move, Row, Fields>,
  runner: Runner<State, Move, Row> = { pick: (state) => firstMove(trace, state) },
): Run<State, Move, Row, Fields> {
  const formulas = new RowFormulas<State, Move, Row>(trace);
  const steps: Run<State, Move, Row, Fields>['steps'] = [];
  const moves: Move[] = [];
  let state = runner.start ?? trace.start;
  const mostRows = 2 * trace.stepsLeft(trace.start) + EXTRA_ROWS;
  while (steps.length < mostRows) {
    const move = runner.pick(state, moves);
    if (move === undefined) break;
    const right = formulas.fill(state, move);
    const miswritten = runner.miswrite?.(right, steps.length);
    const row = miswritten ? formulas.fill(state, move, miswritten) : right;
    steps.push({ state, move, row });
    moves.push(move);
    state = trace.next(state, move, row);
  }
  const fields: Cells = {};
  const end = { state, left: fields as Required<Fields> };
  for (const [key, formula] of entriesOf<End<State, Fields>>(trace.fields)) {
    fields[key] = formula.value(end);
  }
  return { steps, end: state, rows: steps.map(({ row }) => formulas.asked(row)), fields: end.left };
}

/** The parts of a worked solution that the trace gives. `why` explains one row. */
export function solveTrace<State, Move, Row extends Cells, Fields extends Cells>(
  trace: Trace<State, Move, Row, Fields>,
  why: (step: { state: State; move: Move; row: Required<Row> }) => string,
): { steps: { cells: Row; why: string }[]; fields: Fields; end: State } {
  const own = followed ? movesOf(trace, followed as Answer<Row, Fields>) : [];
  const { steps, rows, fields, end } = runTrace(trace, {
    pick: (state, { length }) => own[length] ?? firstMove(trace, state),
  });
  return {
    steps: steps.map((step, i) => ({ cells: rows[i] ?? step.row, why: why(step) })),
    fields,
    end,
  };
}

let followed: Answer | undefined;

/**
 * While `solve` runs, `solveTrace` breaks ties as this answer does. So every kind's own solver, with
 * its reasons and whatever it adds to the rows, can follow a student without being told of them.
 */
export function withTieBreaksOf<Solved>(answer: Answer, solve: () => Solved): Solved {
  followed = answer;
  try {
    return solve();
  } finally {
    followed = undefined;
  }
}

function firstMove<State, Move, Row, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  state: State,
): Move | undefined {
  return trace.stepsLeft(state) > 0 ? trace.choose(state)[0] : undefined;
}
