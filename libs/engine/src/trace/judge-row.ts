import type { Cells } from '../form.js';
import { type Finding, FOLLOWS, type Mistake } from '../marking/step-rules.js';
import { accepts, type RowFormulas, sameValue } from './formulas.js';
import { type Trace, UNRELATED } from './trace.js';

/** Of a long tie, or of the many moves that a nearly blank row could show, only so many are tried. */
const MOVES_TRIED = 8;

/** A written row, taken as the record of one move. */
export interface RowAsMove<Move, Row> {
  move: Move;
  findings: Record<string, Finding>;
  mistakes: number;
  isIllegal?: boolean;
  /** As written, with blank and unasked cells filled in. */
  row: Required<Row>;
}

function carriesNothing(found: Mistake): boolean {
  return found.code === UNRELATED.code || found.carriesNothing === true;
}

/** Finds the moves that explain a written row with the fewest mistakes. */
export class RowJudge<State, Move, Row extends Cells, Fields> {
  /** Whether a deciding column is not asked for, so that several moves may give the same row. */
  readonly hidesMove: boolean;

  constructor(
    private readonly trace: Trace<State, Move, Row, Fields>,
    private readonly formulas: RowFormulas<State, Move, Row>,
  ) {
    this.hidesMove = trace.deciding.some((key) => !formulas.columns.includes(key));
  }

  /** Likeliest first. None if the row is unrelated to every move. */
  bestMoves(state: State, legal: readonly Move[], written: Row): RowAsMove<Move, Row>[] {
    const { deciding } = this.trace;
    const shown = legal.length === 1 ? legal : this.showing(state, legal, written);
    const tried: RowAsMove<Move, Row>[] = [];
    for (const move of shown.length > 0 ? shown : legal.slice(0, MOVES_TRIED)) {
      const asMove = this.asMove(state, move, written);
      if (asMove.mistakes === 0 && !this.hidesMove) return [asMove];
      tried.push(asMove);
    }
    const sound = tried.filter(({ mistakes }) => mistakes === 0);
    if (sound.length > 0) return sound;
    if (tried[0]) tried.unshift(...this.withOtherUnaskedChoice(state, tried[0], written));
    const isDecisionRight = tried.some(({ findings }) =>
      deciding.every((key) => written[key] !== undefined && !findings[key]),
    );
    // A row that hangs together as a wrong move is believed before it is taken for a slip of the pen.
    if (!isDecisionRight) tried.unshift(...this.asWrongMoves(state, legal, written));
    const fewest = Math.min(...tried.map(({ mistakes }) => mistakes));
    return fewest === Infinity ? [] : tried.filter(({ mistakes }) => mistakes === fewest);
  }

  /** The legal move that comes nearest to what the row chose, so that the student's tie-breaks hold. */
  nearest(state: State, legal: readonly Move[], written: Row | undefined): Move | undefined {
    if (written && legal.length > 1) {
      const { deciding } = this.trace;
      for (const keys of [deciding, ...deciding.map((key) => [key])]) {
        const move = legal.find((other) => this.formulas.shows(state, other, written, keys));
        if (move !== undefined) return move;
      }
    }
    return legal[0];
  }

  isLegal(state: State, move: Move): boolean {
    const row = this.formulas.fill(state, move);
    return this.showing(state, this.trace.choose(state, row), row).length > 0;
  }

  /** Nothing follows from an unrelated row, but a cell in it may still be right. */
  unrelatedFindings(state: State, move: Move, written: Row): Record<string, Finding> {
    const { findings } = this.asMove(state, move, written);
    for (const [key, found] of Object.entries(findings)) {
      if (found === FOLLOWS || !found?.carriesNothing) findings[key] &&= UNRELATED;
    }
    return findings;
  }

  private showing(state: State, moves: Iterable<Move>, written: Row): Move[] {
    const shown: Move[] = [];
    for (const move of moves) {
      if (this.formulas.shows(state, move, written, this.trace.deciding)) shown.push(move);
      if (shown.length === MOVES_TRIED) break;
    }
    return shown;
  }

  /** Reads the row from left to right. A cell that is off only because of an earlier one `FOLLOWS`. */
  private asMove(state: State, move: Move, written: Cells): RowAsMove<Move, Row> {
    const findings: Record<string, Finding> = {};
    const row: Cells = {};
    const step = { state, move, left: row as Required<Row> };
    let mistakes = 0;
    let needsSoundRow = false;
    // Once a cell differs from its value, later ones may follow from either of the two.
    let exact: Required<Row> | undefined;
    for (const [key, formula] of this.formulas.entries) {
      const value = formula.value(step);
      const cell = written[key];
      if (cell === undefined) {
        row[key] = value;
        continue;
      }
      const follows = accepts(formula, cell, value, step);
      const isRight = exact
        ? accepts(formula, cell, exact[key] ?? value, { state, move, left: exact })
        : follows;
      if (!isRight && follows && mistakes > 0) findings[key] = FOLLOWS;
      if (!isRight && !follows) {
        const found = formula.mistake(cell, value, step);
        findings[key] = found;
        needsSoundRow ||= found.needsSoundRow === true;
        mistakes += carriesNothing(found) ? Infinity : 1;
      }
      if (!follows || (formula.accepts && !sameValue(cell, value))) {
        exact ??= this.formulas.fill(state, move);
      }
      row[key] = formula.filledIn?.(cell, value) ?? cell;
    }
    if (needsSoundRow && mistakes > 1) mistakes = Infinity;
    return { move, findings, mistakes, row: step.left };
  }

  /** The row as following from the wrong yes or no, in a column that this sheet leaves out. */
  private withOtherUnaskedChoice(
    state: State,
    { move, row }: RowAsMove<Move, Row>,
    written: Row,
  ): RowAsMove<Move, Row>[] {
    const { columns, entries } = this.formulas;
    return entries.flatMap(([key]) => {
      if (typeof row[key] !== 'boolean' || columns.includes(key)) return [];
      const asMove = this.asMove(state, move, { ...written, [key]: !row[key] });
      const { findings } = asMove;
      const column = columns.find((other) => findings[other] === FOLLOWS);
      if (asMove.mistakes !== 1 || column === undefined) return [];
      return { ...asMove, findings: { ...findings, [column]: findings[key] } };
    });
  }

  private asWrongMoves(state: State, legal: readonly Move[], written: Row): RowAsMove<Move, Row>[] {
    const { trace } = this;
    const shown =
      trace.movesShown?.(state, written) ?? this.showing(state, trace.moves(state), written);
    const rightMove = this.nearest(state, legal, written);
    const rightRow = rightMove === undefined ? undefined : this.formulas.fill(state, rightMove);
    const writtenKeys = this.formulas.columns.filter((key) => written[key] !== undefined);
    const offKeys = writtenKeys.filter(
      (key) => !sameValue(written[key] ?? false, rightRow?.[key] ?? []),
    );
    return shown.flatMap((move) => {
      const asMove = this.asMove(state, move, written);
      if (this.isLegal(state, move)) return [asMove];
      const found: Mistake & { column?: keyof Row } = trace.whyNot(state, move);
      const column =
        writtenKeys.find((key) => key === found.column) ??
        offKeys.find((key) => trace.deciding.includes(key)) ??
        offKeys[0];
      if (column === undefined || carriesNothing(found)) return [];
      const { findings } = asMove;
      for (const key of offKeys) findings[key] ??= FOLLOWS;
      findings[column] = found;
      return [{ ...asMove, mistakes: asMove.mistakes + 1, isIllegal: true }];
    });
  }
}
