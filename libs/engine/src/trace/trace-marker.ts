import type { Answer } from '../answer.js';
import { traceBoard } from '../board/trace-board.js';
import type { Cells } from '../form.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { hasSeveralMistakes, markSteps } from '../marking/mark-steps.js';
import type { Marker } from '../marking/marker.js';
import type { CellMarks, Marks } from '../marking/marks.js';
import type { StepRules } from '../marking/step-rules.js';
import { markEntries } from './entries.js';
import { runBehind } from './follow.js';
import { RowFormulas, sameValue } from './formulas.js';
import { RowJudge } from './judge-row.js';
import { countWrong, markFields } from './mark-fields.js';
import { asWrongRule } from './misconceptions.js';
import { markWithMiscopies } from './miscopies.js';
import { runTrace } from './run.js';
import { simulateTrace } from './students.js';
import type { Trace } from './trace.js';
import { inferMoves, withoutColumns } from './unasked-columns.js';

/** How many ways a skipped step is tried. */
const SKIPPED_MOVES = 16;

/** A state with the row that led to it, by which a repeated row is recognised. */
interface Position<State, Row> {
  state: State;
  lastRow?: Row;
}

export function traceMarker<State, Move, Row extends Cells, Fields extends Cells>(
  trace: Trace<State, Move, Row, Fields>,
): Marker<Row, Fields> {
  const whole = tableOf(trace);
  // Every answer to a problem leaves out the same columns.
  let narrowed: typeof whole | undefined;
  const tableFor = ({ unaskedColumns: unasked }: Answer<Row, Fields>): typeof whole =>
    unasked
      ? (narrowed ??= tableOf(withoutColumns(trace, whole.formulas.columns, unasked)))
      : whole;
  const markFrom = (answer: Answer<Row, Fields>, ownStart?: State): Marks => {
    const { formulas, rules, hidesMove } = tableFor(answer);
    let written = trace.stepRows?.(answer.rows) ?? answer.rows;
    const fieldsAt = (end: State): CellMarks => markFields(trace.fields, answer.fields, end, []);
    const behind = written.length === 0 ? runBehind(trace, answer.fields) : undefined;
    if (behind && formulas.columns.length === 0) return { rows: [], fields: fieldsAt(behind.end) };
    if (hidesMove) {
      const inferred = inferMoves(trace, formulas, written, (end) => countWrong(fieldsAt(end)));
      if (formulas.columns.length === 0) return { rows: [], fields: fieldsAt(inferred.end) };
      written = inferred.rows;
    }
    const { rows, end } = markSteps(
      ownStart === undefined ? rules : { ...rules, ownStart: { state: ownStart } },
      written,
    );
    const own = end.own.map(({ state }) => state);
    const truth = behind?.end ?? end.truth.state;
    const fields = markFields(trace.fields, answer.fields, truth, own, answer.rows);
    const solutionRows = trace.isOpenLength ? trace.stepsLeft(trace.start) : undefined;
    return { rows, fields, deciding: trace.deciding, solutionRows };
  };
  const markAsWritten = (answer: Answer<Row, Fields>): Marks => {
    const ownStart = trace.ownStart?.(answer.fields, answer.rows);
    const marks = markFrom(answer, ownStart);
    // Work carries only from a mistake that is marked. A wrong ratio for B that is right for C
    // must not excuse the name B in C's row.
    const isFree = ownStart !== undefined && countMistakes(marks, trace.codes).mistakes === 0;
    return isFree ? markFrom(answer) : marks;
  };
  const { deciding, codes } = trace;
  const steps = (): readonly Row[] => runTrace(trace).rows;
  return {
    mark: (answer) =>
      trace.hasFixedMoves && !tableFor(answer).hidesMove
        ? markWithMiscopies({ steps, deciding, codes, mark: markAsWritten }, answer)
        : markAsWritten(answer),
    hasSeveralMistakes: (answer, least) =>
      hasSeveralMistakes(tableFor(answer).rules, answer.rows, least),
    // Routes of any length are too many to search for the one that a student took.
    neededColumns: trace.isOpenLength ? trace.deciding : undefined,
    board: (look) => traceBoard(trace, look),
    wrongRules: () => trace.misconceptions().map((rule) => asWrongRule(trace, rule)),
    simulate: (student, random, unasked) =>
      simulateTrace(
        trace,
        (state, move) => whole.judge.isLegal(state, move),
        student,
        random,
        unasked,
      ),
  };
}

interface Table<State, Move, Row extends Cells, Fields> {
  formulas: RowFormulas<State, Move, Row>;
  judge: RowJudge<State, Move, Row, Fields>;
  rules: StepRules<Position<State, Row>, Row>;
  /** Whether a column that says which move was made is not asked for. */
  hidesMove: boolean;
}

function tableOf<State, Move, Row extends Cells, Fields>(
  trace: Trace<State, Move, Row, Fields>,
): Table<State, Move, Row, Fields> {
  const formulas = new RowFormulas<State, Move, Row>(trace);
  const judge = new RowJudge(trace, formulas);
  return { formulas, judge, rules: stepRules(trace, formulas, judge), hidesMove: judge.hidesMove };
}

function stepRules<State, Move, Row extends Cells, Fields>(
  trace: Trace<State, Move, Row, Fields>,
  formulas: RowFormulas<State, Move, Row>,
  judge: RowJudge<State, Move, Row, Fields>,
): StepRules<Position<State, Row>, Row> {
  const { overlook, isForced, stoppedEarly, skipped } = trace;
  const after = (
    state: State,
    move: Move,
    row = formulas.fill(state, move),
  ): Position<State, Row> => ({
    state: trace.next(state, move, row),
    lastRow: row,
  });
  return {
    columns: formulas.columns,
    codes: trace.codes,
    start: { state: trace.start },
    isShown: trace.isShown,
    isOpenLength: trace.isOpenLength,
    afterUnwrittenSlip: ({ state }, row) =>
      (trace.afterUnwrittenSlip?.(state, row) ?? []).map((other) => ({ state: other })),
    stepsLeft: ({ state }) => trace.stepsLeft(state),
    isForced: isForced && (({ state }) => isForced(state)),
    stoppedEarly: stoppedEarly && (({ state }) => stoppedEarly(state)),
    skipped: skipped && (({ state }, row) => skipped(state, row)),
    blank: trace.blank,
    markEntries:
      formulas.boxed.length === 0
        ? undefined
        : (key, row, { lastRow }, cell) =>
            formulas.boxed.includes(key) ? markEntries(row[key], lastRow?.[key], cell) : undefined,
    overlook: overlook && (({ state }) => ({ state: overlook(state) })),
    advance: (position, row) => {
      const move = judge.nearest(position.state, trace.choose(position.state, row), row);
      return move === undefined ? position : after(position.state, move);
    },
    successors: ({ state }) =>
      trace
        .choose(state)
        .slice(0, SKIPPED_MOVES)
        .map((move) => after(state, move)),
    judge: ({ state }, written) => {
      const legal = trace.choose(state, written);
      if (legal.length === 0) return undefined;
      const moves = judge.bestMoves(state, legal, written);
      const [best] = moves;
      if (!best) {
        const move = judge.nearest(state, legal, written) as Move;
        return { findings: judge.unrelatedFindings(state, move, written), next: [] };
      }
      const next = moves.map(({ move, row }) => after(state, move, row));
      if (best.mistakes > 0) {
        const others = trace.alsoNext?.(state, best.move, best.row) ?? [];
        next.push(...others.map((other) => ({ state: other, lastRow: best.row })));
      }
      return {
        findings: best.findings,
        next,
        unmarked: trace.unmarked?.(state, best.move, written),
        lostWithWrongMove: best.isIllegal ? (trace.lostWithWrongMove ?? []) : undefined,
      };
    },
    restate: ({ state, lastRow }, row) => {
      const isSame = trace.deciding.every(
        (key) =>
          !formulas.columns.includes(key) || sameValue(row[key] ?? [], lastRow?.[key] ?? false),
      );
      const isRepeat = isSame || trace.repeats?.(state, row);
      return isRepeat ? { state: trace.afterRepeat?.(state, row) ?? state, lastRow } : undefined;
    },
  };
}
