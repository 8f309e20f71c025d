// Marking a trace of which some columns, or all, are not asked for.
import type { Answer, AnswerRow } from '../answer.js';
import type { Cells } from '../form.js';
import type { RowFormulas } from './formulas.js';
import type { Trace } from './trace.js';

/** A search through the ties gives up after this many moves, besides one for each step. */
const MOVES_SEARCHED = 4000;
/** For a row that does not name its move, only so many moves besides the legal ones are tried. */
const OTHER_MOVES_TRIED = 300;
/** In a longer table none are, since each wrong row would take too long. */
const LONG_TABLE = 40;
/** As in `runTrace`, since optional moves may go round in circles. */
const EXTRA_ROWS = 10;

/** The same algorithm with fewer columns. If one that says the move is gone, all the others say it. */
export function withoutColumns<State, Move, Row, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  all: readonly (keyof Row & string)[],
  unasked: readonly string[],
): Trace<State, Move, Row, Fields> {
  const columns = all.filter((key) => !unasked.includes(key));
  if (!trace.deciding.some((key) => unasked.includes(key))) return { ...trace, columns };
  return {
    ...trace,
    columns,
    deciding: [...new Set([...columns, ...trace.deciding])],
    movesShown: undefined,
    moves:
      trace.stepsLeft(trace.start) > LONG_TABLE ? () => [] : (state) => someMoves(trace, state),
  };
}

function* someMoves<State, Move, Row, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  state: State,
): Generator<Move> {
  let tried = 0;
  for (const move of trace.moves(state)) {
    if (tried++ === OTHER_MOVES_TRIED) return;
    yield move;
  }
}

interface Path<State, Move, Row> {
  state: State;
  length: number;
  move?: Move;
  row?: Required<Row>;
  before?: Path<State, Move, Row>;
}

/**
 * Finds the tie-breaks that a student made and did not write. It searches the legal runs for the one
 * that agrees with most of the first rows, and then with most fields. Those rows come back with
 * their deciding cells filled in. With no table, any whole run will do.
 */
export function inferMoves<State, Move, Row extends Cells, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  formulas: RowFormulas<State, Move, Row>,
  rows: Answer<Row, Fields>['rows'],
  countWrongFields: (end: State) => number,
): { rows: AnswerRow<Row>[]; moves: Move[]; end: State } {
  const hasTable = formulas.columns.length > 0;
  const steps = trace.stepsLeft(trace.start);
  const start: Path<State, Move, Row> = { state: trace.start, length: 0 };
  let best = { path: start, wrongFields: Infinity };
  let movesLeft = MOVES_SEARCHED + 2 * steps + rows.length;

  const pathsFrom = function* (
    path: Path<State, Move, Row>,
  ): Generator<Path<State, Move, Row>, void> {
    const { state, length } = path;
    const written = rows[length]?.cells;
    const goesOn = hasTable
      ? written
      : length < 2 * steps + EXTRA_ROWS && trace.stepsLeft(state) > 0;
    if (!goesOn) return;
    for (const move of written
      ? legalMovesShown(trace, formulas, state, written, steps - length < LONG_TABLE)
      : trace.choose(state)) {
      const row = formulas.fill(state, move, written);
      yield { state: trace.next(state, move, row), length: length + 1, move, row, before: path };
    }
  };
  const stack: Iterator<Path<State, Move, Row>, void>[] = [[start].values()];
  while (stack.length > 0 && movesLeft > 0 && best.wrongFields > 0) {
    const path = stack.at(-1)?.next().value;
    if (!path) {
      stack.pop();
      continue;
    }
    movesLeft--;
    const isEnd = path.length >= rows.length && trace.stepsLeft(path.state) === 0;
    const wrongFields = isEnd ? countWrongFields(path.state) : Infinity;
    const isFurther = best.wrongFields === Infinity && path.length > best.path.length;
    if (wrongFields < best.wrongFields || isFurther) best = { path, wrongFields };
    stack.push(pathsFrom(path));
  }

  const completed = [...rows];
  const moves: Move[] = [];
  for (let path: typeof start | undefined = best.path; path?.row; path = path.before) {
    moves.push(path.move as Move);
    const written = rows[path.length - 1];
    if (!written) continue;
    const cells: Cells = { ...written.cells };
    for (const key of trace.deciding) {
      if (!formulas.columns.includes(key)) cells[key] = path.row[key];
    }
    completed[path.length - 1] = { ...written, cells: cells as Row };
  }
  return { rows: completed, moves: moves.reverse(), end: best.path.state };
}

/**
 * The legal moves that give a row. `choose` may offer an optional move, or one of a long tie, only to
 * a row that names it. So after those that it does offer, it is asked about each of the others.
 * In a long table that is done only near the end, where the optional rows are.
 */
function* legalMovesShown<State, Move, Row extends Cells, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  formulas: RowFormulas<State, Move, Row>,
  state: State,
  written: Row,
  isNearEnd: boolean,
): Generator<Move> {
  const isShown = (move: Move): boolean => formulas.shows(state, move, written, formulas.columns);
  const offered = trace.choose(state, written).filter(isShown);
  yield* offered;
  for (const move of isNearEnd ? someMoves(trace, state) : []) {
    if (!isShown(move)) continue;
    const row = formulas.fill(state, move, written);
    const isSame = (other: Move): boolean => formulas.shows(state, other, row, trace.deciding);
    if (!offered.some(isSame) && trace.choose(state, row).some(isSame)) yield move;
  }
}
