import type { Cells } from '../form.js';
import { isListValue } from '../form.js';
import type { Student, Work } from '../marking/marker.js';
import { add, type Exact, integer, isFinite } from '../numbers/exact.js';
import type { Random } from '../random.js';
import { RowFormulas } from './formulas.js';
import { runTrace } from './run.js';
import type { Trace } from './trace.js';

/** A simulated student looks at no more moves than this, of the millions that there may be. */
const MOVES_SEEN = 200;

export function simulateTrace<State, Move, Row extends Cells, Fields extends Cells>(
  trace: Trace<State, Move, Row, Fields>,
  isLegal: (state: State, move: Move) => boolean,
  student: Student,
  random: Random,
  unasked: readonly string[] = [],
): Work<Row, Fields> | undefined {
  const pickFrom = (state: State, moves: (state: State) => readonly Move[]): Move | undefined => {
    const choices = trace.stepsLeft(state) > 0 ? moves(state) : [];
    return choices.length > 0 ? random.pick(choices) : undefined;
  };
  const anyMoves = (state: State): Move[] => {
    const moves: Move[] = [];
    for (const move of trace.moves(state)) if (moves.push(move) === MOVES_SEEN) break;
    return moves;
  };
  const wrongMoves = (state: State): Move[] => anyMoves(state).filter((m) => !isLegal(state, m));

  if (student === 'guesses') return runTrace(trace, { pick: (state) => pickFrom(state, anyMoves) });
  const known = runTrace(trace, { pick: (state) => pickFrom(state, trace.choose) });
  if (student === 'knows-it') return known;

  for (const place of random.shuffled([...known.steps.keys()])) {
    const step = known.steps[place];
    if (!step || trace.isShown?.(place)) continue;
    const move = student === 'one-slip' ? step.move : pickFrom(step.state, wrongMoves);
    const slip =
      student === 'one-slip' ? slipIn(known.rows[place] ?? {}, trace, unasked, random) : {};
    if (move === undefined || !slip) continue;
    const run = runTrace(trace, {
      pick: (state, { length }) => {
        if (length > place) return pickFrom(state, trace.choose);
        return length === place ? move : known.steps[length]?.move;
      },
      miswrite: (_row, index) => (index === place ? slip : undefined),
    });
    // On a route of open length, random legal moves may take longer than a student would go on.
    if (trace.stepsLeft(run.end) === 0) return run;
  }
  return undefined;
}

/** One number of the row, a little too large. */
function slipIn<State, Move, Row extends Cells>(
  row: Cells,
  trace: Pick<Trace<State, Move, Row, never>, 'cells' | 'deciding'>,
  unasked: readonly string[],
  random: Random,
): Cells | undefined {
  const { boxed } = new RowFormulas<State, Move, Row>(trace);
  const tooLarge = (value: Exact): Exact => add(value, integer(random.between(1, 2)));
  const slips = Object.entries(row).flatMap(([key, value]): Cells[] => {
    if (typeof value !== 'object' || trace.deciding.includes(key) || unasked.includes(key))
      return [];
    if (!isListValue(value)) return isFinite(value) ? [{ [key]: tooLarge(value) }] : [];
    if (!boxed.includes(key) || typeof value[0] === 'string') return [];
    const list = value as readonly Exact[];
    return list.flatMap((entry, index): Cells[] =>
      isFinite(entry) ? [{ [key]: list.with(index, tooLarge(entry)) }] : [],
    );
  });
  return slips.length > 0 ? random.pick(slips) : undefined;
}
