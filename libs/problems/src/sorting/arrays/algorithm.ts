// An algorithm whose rows are the whole array after each step. See docs/adding-a-kind.md.
import { type CellMark, type Codes, type Exact, type Mistake, type WrongRule } from '#engine';
import { type Count, isSame, type Values } from './values.js';

/** `At` is where the algorithm stands: its indexes, or its level. */
export interface State<At> {
  array: Values;
  at: At;
}

export interface Step<At> extends State<At> {
  why: () => string;
}

export interface Algorithm<At> {
  start: State<At>;
  /** None at the end, and several on a tie. A step may leave the array as it is. */
  next: (state: State<At>) => Step<At>[];
}

export interface ArrayRule<At> extends Pick<
  WrongRule<never, never>,
  'code' | 'description' | 'hint' | 'showsOnce'
> {
  algorithm: Algorithm<At>;
}

/** An algorithm, with what it takes to mark it. */
export interface Exercise<At> extends Algorithm<At> {
  codes: Codes;
  /**
   * For a row that reorders the array, but not as a legal step does: what is wrong, and where the
   * student may stand after it. Undefined if it is too far from a step.
   */
  wrongStep: (
    state: State<At>,
    row: Values,
    right: State<At>,
  ) => { mistake: Mistake; at: At[] } | undefined;
  counts: Partial<
    Record<
      Count,
      { value: (end: At) => number; mistake: (written: Exact, right: Exact) => Mistake }
    >
  >;
  /** Whether the form has the field `result`. */
  hasResult: boolean;
  rules: () => ArrayRule<At>[];
  /** Whether `row` is only part of the way through a step that `after` goes on with. */
  goesOn?: (before: Values, row: Values, after: Values) => boolean;
  /** Whether a row may leave out the end of the array, which the algorithm has not reached. */
  mayGrow?: boolean;
  /** What to say of a row that lacks these entries and is otherwise right. */
  whyLost?: (state: State<At>, lost: Values) => Mistake | undefined;
  stoppedEarly?: (next: State<At>) => CellMark | undefined;
}

/** The steps that change the array next. Those that change nothing need no row, and are passed over. */
export function nextRows<At>(algorithm: Algorithm<At>, state: State<At>): Step<At>[] {
  return algorithm.next(state).flatMap((step) => {
    if (!isSame(step.array, state.array)) return step;
    return nextRows(algorithm, step).map((later) => ({
      ...later,
      why: () => `${step.why()} ${later.why()}`.trim(),
    }));
  });
}

export function rowsFrom<At>(algorithm: Algorithm<At>, state = algorithm.start): Step<At>[] {
  const rows: Step<At>[] = [];
  for (let [row] = nextRows(algorithm, state); row; [row] = nextRows(algorithm, row))
    rows.push(row);
  return rows;
}

export function endOf<At>(algorithm: Algorithm<At>, from = algorithm.start): State<At> {
  let state = from;
  for (let [step] = algorithm.next(state); step; [step] = algorithm.next(state)) state = step;
  return state;
}

/** Then there is no row to write, and only a field can earn marks. */
export function movesNothing<At>(algorithm: Algorithm<At>): boolean {
  return nextRows(algorithm, algorithm.start).length === 0;
}
