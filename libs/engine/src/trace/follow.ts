// Running a trace under a student's own tie-breaks.
import type { Answer } from '../answer.js';
import type { Cells } from '../form.js';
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
  const { moves, end } = inferMoves(trace, formulas, rows, (state) =>
    countWrong(markFields(trace.fields, fields, state, [])),
  );
  const next = rows[moves.length]?.cells;
  if (!next || trace.stepsLeft(end) === 0) return moves;
  const nearest = new RowJudge(trace, formulas).nearest(end, trace.choose(end, next), next);
  return nearest === undefined ? moves : [...moves, nearest];
}
