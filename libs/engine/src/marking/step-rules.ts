import type { Cells } from '../form.js';
import type { Codes } from './codes.js';
import { BLANK, type CellMark } from './marks.js';

/** A diagnosis. Its sentence is built only if it ends up in the grade. */
export interface Mistake {
  code: string;
  message: () => string;
  /** In a trace, nothing carries from its row, as with `UNRELATED`, but it keeps its own words. */
  carriesNothing?: boolean;
  /** In a trace, it is believed only if the rest of its row is sound, as a miswritten name is. */
  needsSoundRow?: boolean;
  /** The other cells of its row earn nothing even where each cell has its share. This says why. */
  restOfRow?: string;
  /** For a list in boxes: what is wrong in each box, if anything. */
  entries?: readonly (Mistake | undefined)[];
}

export function mistake(code: string, message: () => string): Mistake {
  return { code, message };
}

export function markOf({ code, message }: Mistake): CellMark {
  return { verdict: code === BLANK.code ? 'missing' : 'wrong', code, message: message() };
}

const UNWRITTEN = Symbol('unwritten');

/** A row in which the sheet has no place for these cells, so that they are not missing. */
export function withUnwritten(row: Cells, keys: readonly string[]): Cells {
  return { ...row, [UNWRITTEN]: keys };
}

export function isUnwritten(row: Cells, key: string): boolean {
  return (row as { [UNWRITTEN]?: readonly string[] })[UNWRITTEN]?.includes(key) === true;
}

/** The cell is off only because it follows from a wrong cell in the same row. */
export const FOLLOWS = 'follows';

export type Finding = Mistake | typeof FOLLOWS | undefined;

export interface Judgement<State, Row> {
  /** Nothing for a cell that is right from this state, or blank. */
  findings: { [Key in keyof Row]?: Finding };
  /**
   * The states that the student may be in after writing this row, likeliest first. Empty when the
   * row is neither right nor a recognisable slip, so that nothing carries from it.
   */
  next: readonly State[];
  /** Cells that get no mark in this row, whether they are written or not. */
  unmarked?: readonly string[] | undefined;
  /** Set if the row makes a wrong move: the cells that earn nothing if they only follow from it. */
  lostWithWrongMove?: readonly string[] | undefined;
}

/**
 * What the aligner needs to know: how one row follows from the state before it. States never change.
 * Most kinds declare a `Trace`, from which the engine derives this.
 */
export interface StepRules<State, Row extends Cells> {
  /** The columns that are asked for. */
  columns: readonly (keyof Row & string)[];
  codes: Codes;
  start: State;
  /** Where the student starts instead, after a slip in a field that comes before the table. */
  ownStart?: State;
  /** Steps, counted from 0, whose row is shown to the student and so is not marked. */
  isShown?: (step: number) => boolean;
  /** The rows still needed; 0 once the algorithm may stop. A sound row that leaves as many is optional. */
  stepsLeft: (state: State) => number;
  /** One legal step, which makes the row's own choices where they are legal. */
  advance: (state: State, row?: Row) => State;
  /** Where a step that was not written may have gone several ways: the state after each. */
  successors?: (state: State) => State[];
  /** See `Trace`. */
  isOpenLength?: boolean | undefined;
  afterUnwrittenSlip?: (state: State, row: Row) => readonly State[];
  /** Whether this step leaves no choice. */
  isForced?: (state: State) => boolean;
  /** The mark for the steps that a table stops short of, if there is more to say than "blank". */
  stoppedEarly?: (state: State) => CellMark | undefined;
  /** The mark for a step that is missing before `row`, if there is more to say than "skipped". */
  skipped?: (state: State, row: Row) => CellMark | undefined;
  /** The mark for a blank cell, if there is more to say than "blank". */
  blank?: (column: keyof Row, row: Row) => CellMark | undefined;
  /** The marks of a cell's boxes, if it has any. `truth` is the true state after the row. */
  markEntries?: (
    column: string,
    row: Row,
    truth: State,
    cell: CellMark | Mistake,
  ) => CellMark[] | undefined;
  /** Undefined if no row can follow this state. */
  judge: (state: State, row: Row) => Judgement<State, Row> | undefined;
  /** If the row only writes an earlier step again: the state that the student goes on from. */
  restate: (state: State, row: Row) => State | undefined;
  /** The state of a student who overlooked the next step, rather than did it in their head. */
  overlook?: (state: State) => State;
}
