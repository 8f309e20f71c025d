import type { AnswerRow } from '../answer.js';
import type { Cells } from '../form.js';
import type { Codes } from '../marking/codes.js';
import type { WrongRule } from '../marking/marker.js';
import type { CellMark } from '../marking/marks.js';
import { type Mistake, mistake } from '../marking/step-rules.js';

/** What a cell is worked out from. */
export interface Step<State, Move, Row> {
  state: State;
  move: Move;
  /** The cells to its left, as the student wrote them. Blank and unasked ones are filled in. */
  left: Required<Row>;
}

/** What a field is worked out from. */
export interface End<State, Fields> {
  /** After the last row. */
  state: State;
  /** The fields before it, as the student wrote them. */
  left: Required<Fields>;
  /** The table as written, for a field that counts its rows. Absent where the right value is meant. */
  rows?: readonly AnswerRow<Cells>[] | undefined;
}

/** How one cell or field comes about, and what to say when it is written otherwise. */
export interface Formula<From, Value> {
  value: (from: From) => Value;
  /** For a value with more than one right form, such as a rounded ratio. By default, equality. */
  accepts?: (written: Value, value: Value, from: From) => boolean;
  /** For a list in boxes: what later work reads in place of one with gaps. See `entryByEntry`. */
  filledIn?: (written: Value, value: Value) => Value;
  /** `UNRELATED` if it is more than one slip away, so that nothing carries from its row. */
  mistake: (written: Value, value: Value, from: From) => Mistake;
}

export type Formulas<From, Shape> = {
  [Key in keyof Shape]-?: Formula<From, NonNullable<Shape[Key]>>;
};

export const UNRELATED = mistake(
  'unrelated',
  () => 'This row does not follow from the one before it by one step.',
);

/** A wrong rule, as the same algorithm with a part replaced. */
export interface Misconception<State, Move, Row> extends Omit<
  WrongRule<Row, never>,
  'work' | 'explains'
> {
  start?: State;
  /**
   * The moves that the rule allows, after the `earlier` ones. With none, its table ends. `row` is
   * the written row, if the rule is being compared with an answer.
   */
  choose?: (state: State, earlier: readonly Move[], row?: Row) => readonly Move[];
  /**
   * Where its followers may take their table to be complete. They may also go on. `fields` are the
   * written ones, if the rule is being compared with an answer.
   */
  isFinished?: (state: State, fields?: Cells) => boolean;
  cells?: { [Key in keyof Row]?: (step: Step<State, Move, Row>) => NonNullable<Row[Key]> };
}

/**
 * An algorithm that makes one move in each row of a table. From this the engine derives solving,
 * marking, carrying, the names of wrong rules, diagnostic variants and simulated students.
 * States never change. See docs/adding-a-kind.md.
 */
export interface Trace<State, Move, Row, Fields> {
  start: State;
  /**
   * The legal moves. Several are a tie, and any of them is right; the solution takes the first.
   * Where they are very many, it may leave out those that `row` does not show, but never all.
   */
  choose: (state: State, row?: Row) => readonly Move[];
  /** Every move that a student could make here, legal or not. */
  moves: (state: State) => Iterable<Move>;
  /** Why a move is not legal. It is shown on `column`, or on the first deciding cell that is off. */
  whyNot: (state: State, move: Move) => Mistake & { column?: keyof Row };
  /** From left to right. */
  cells: Formulas<Step<State, Move, Row>, Row>;
  /** The columns that say which move was made. */
  deciding: readonly (keyof Row & string)[];
  /** It believes the written row, so that later rows carry from a slip in it. */
  next: (state: State, move: Move, row: Required<Row>) => State;
  /**
   * The rows still needed if each takes the first legal move. A legal move that leaves as many,
   * or comes when this is 0, is optional: its row neither earns nor costs.
   */
  stepsLeft: (state: State) => number;
  /** Those of the form, extras included. */
  fields: Partial<Formulas<End<State, Fields>, Fields>>;
  codes: Codes;
  /** A function, because a right answer never needs them. */
  misconceptions: () => readonly Misconception<State, Move, Row>[];

  /** The columns of the form, extras included. By default, all of `cells`. */
  columns?: readonly (keyof Row & string)[];
  /**
   * For an answer with no rows, where the ties are too many to search: the ways to pick a legal move
   * that the fields suggest. They are marked by the run that fits them best.
   */
  tieBreaksIn?: (fields: Fields) => readonly ((state: State) => Move | undefined)[];
  /** The moves that a row may show, where looking through all of `moves` is too slow or misses some. */
  movesShown?: (state: State, row: Row) => readonly Move[];
  /** Other states that a student may be in after a row with a mistake, such as a forgotten item. */
  alsoNext?: (state: State, move: Move, row: Required<Row>) => readonly State[];
  /**
   * The table goes on until a goal is reached, by routes of any length. A wrong move then uses up no
   * step, and what is left to do is counted from the student's own work.
   */
  isOpenLength?: boolean;
  /** Every legal run makes the same moves in some order, so a move that is lacking shows a miscopy. */
  hasFixedMoves?: boolean;
  /** With `isOpenLength`: the states after an unwritten step with a slip in it, if `row` shows one. */
  afterUnwrittenSlip?: (state: State, row: Row) => readonly State[];
  /** Cells that do not carry from a wrong move in their row. It shows only when marking by cells. */
  lostWithWrongMove?: readonly (keyof Row & string)[];
  /** Cells of this row that get no mark, such as the ratio of an item that weighs nothing. */
  unmarked?: (state: State, move: Move, row: Row) => readonly (keyof Row & string)[];
  /** Whether this step leaves no choice, as the last merge does. */
  isForced?: (state: State) => boolean;
  /** The state of a student who overlooked the next step, rather than did it in their head. */
  overlook?: (state: State) => State;
  /** Whether a row writes an earlier step again. The engine sees this of the last step by itself. */
  repeats?: (state: State, row: Row) => boolean;
  /** The state of a student who wrote the last step again, if that changes anything. */
  afterRepeat?: (state: State, row: Row) => State;
  /** The mark for the steps that a table stops short of, if there is more to say than "blank". */
  stoppedEarly?: (state: State) => CellMark | undefined;
  /** The mark for a step that is missing before `row`, if there is more to say than "skipped". */
  skipped?: (state: State, row: Row) => CellMark | undefined;
  /** The mark for a blank cell, if there is more to say than "blank". */
  blank?: (column: keyof Row, row: Row) => CellMark | undefined;
  /** Where the student starts instead, after a mistake in work that comes before the table. */
  ownStart?: (fields: Fields, rows: readonly AnswerRow<Row>[]) => State | undefined;
  /** Steps, counted from 0, whose row is shown to the student and so is not marked. */
  isShown?: (step: number) => boolean;
  /** Leaves out rows that students may write though they are no steps. */
  stepRows?: (rows: readonly AnswerRow<Row>[]) => readonly AnswerRow<Row>[];
}
