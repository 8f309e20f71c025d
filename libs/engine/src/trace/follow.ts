// Running a trace under a student's own tie-breaks.
import type { Answer } from '../answer.js';
import type { Cells } from '../form.js';
import { type CellMarks, earnsCredit } from '../marking/marks.js';
import { RowFormulas } from './formulas.js';
import { RowJudge } from './judge-row.js';
import { countWrong, markFields } from './mark-fields.js';
import type { Trace } from './trace.js';
import { inferMoves, withoutColumns } from './unasked-columns.js';

/**
 * The legal moves that the first rows of an answer show. At the first row that shows none, the legal
 * move that comes nearest to it ends the list.
 */
export function movesOf<State, Move, Row extends Cells, Fields extends Cells>(
  whole: Trace<State, Move, Row, Fields>,
  { rows, fields, unaskedColumns }: Answer<Row, Fields>,
): Move[] {
  const { columns } = new RowFormulas<State, Move, Row>(whole);
  const trace = unaskedColumns ? withoutColumns(whole, columns, unaskedColumns) : whole;
  const formulas = new RowFormulas<State, Move, Row>(trace);
  const behind = formulas.columns.length === 0 ? runBehind(whole, fields) : undefined;
  if (behind) return behind.moves;
  const { moves, end } = inferMoves(trace, formulas, rows, (state) =>
    countWrong(markFields(trace.fields, fields, state, [])),
  );
  const next = rows[moves.length]?.cells;
  if (!next || trace.stepsLeft(end) === 0) return moves;
  const nearest = new RowJudge(trace, formulas).nearest(end, trace.choose(end, next), next);
  return nearest === undefined ? moves : [...moves, nearest];
}

/** The legal run that best fits the fields. Undefined if the trace has no `tieBreaksIn`. */
export function runBehind<State, Move, Row extends Cells, Fields extends Cells>(
  trace: Trace<State, Move, Row, Fields>,
  fields: Fields,
): { moves: Move[]; end: State } | undefined {
  if (!trace.tieBreaksIn) return undefined;
  const formulas = new RowFormulas<State, Move, Row>(trace);
  const first = (state: State): Move | undefined => trace.choose(state)[0];
  let best: { moves: Move[]; end: State; lost: number } | undefined;
  for (const pick of [...trace.tieBreaksIn(fields), first]) {
    const moves: Move[] = [];
    let end = trace.start;
    while (trace.stepsLeft(end) > 0) {
      const move = (pick(end) ?? first(end)) as Move;
      moves.push(move);
      end = trace.next(end, move, formulas.fill(end, move));
    }
    const marks = markFields(trace.fields, fields, end, []);
    if (countWrong(marks) === 0) return { moves, end };
    const lost = lostIn(marks);
    if (!best || lost < best.lost) best = { moves, end, lost };
  }
  return best;
}

/** In fields, of which one in boxes may be lost in part. */
function lostIn(fields: CellMarks): number {
  return Object.values(fields).reduce((lost, field) => {
    const parts = field.entries ?? [field];
    return lost + parts.filter((part) => !earnsCredit(part)).length / parts.length;
  }, 0);
}
