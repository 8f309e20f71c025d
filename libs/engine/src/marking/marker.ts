import type { Answer } from '../answer.js';
import type { BoardLook, BoardRules } from '../board/board.js';
import type { Random } from '../random.js';
import type { Marks } from './marks.js';

/** What a simulated student writes. */
export interface Work<Row, Fields> {
  rows: readonly Row[];
  fields: Fields;
}

/** Each breaks ties at random, and works on soundly from what they wrote. */
export type Student = 'knows-it' | 'one-slip' | 'one-wrong-decision' | 'guesses';

/** A misconception: a rule that students are known to follow in place of the algorithm. */
export interface WrongRule<Row, Fields> {
  code: string;
  /** It completes "Your answer is what you get if you …": "always merge the largest weights". */
  description: string;
  /** A sentence that points towards the right rule, without giving a row away. */
  hint: string;
  /** More general codes, which cells give up for this one when the rule explains the answer. */
  replaces?: readonly string[];
  /** The rule can go wrong at one place only, as leaving out the dummy weights does. */
  showsOnce?: boolean;
  /** Under some tie-breaks it gives a right answer, so `explains` alone says whether it is the cause. */
  mayBeLucky?: boolean;
  /** What someone writes who follows the rule. Without `random`, ties go the first way. */
  work: (random?: Random) => Work<Row, Fields>;
  /** Whether the whole answer follows the rule, under any tie-break. A trace can compare every cell. */
  explains: (answer: Answer<Row, Fields>, inEveryCell?: boolean) => boolean;
}

/** How one problem is marked. `traceMarker` derives one from the algorithm. */
export interface Marker<Row, Fields> {
  mark: (answer: Answer<Row, Fields>) => Marks;
  /** A shortcut for generating: true only if `mark` would surely find `least` mistakes, or 2. */
  hasSeveralMistakes?: (answer: Answer<Row, Fields>, least?: number) => boolean;
  /** The columns that a table cannot be marked without. */
  neededColumns?: readonly string[] | undefined;
  /** The table is not asked for, so one wrong field is all that a wrong rule can show. */
  isResultOnly?: boolean;
  /** Lets a student tap their moves in a picture. Every trace has it. */
  board?: ((look: BoardLook<Row>) => BoardRules<Row> | undefined) | undefined;
  /** A function, because a right answer never needs them. */
  wrongRules: () => readonly WrongRule<Row, Fields>[];
  /**
   * Undefined if the problem leaves this student no room, as when every move is legal. Nobody makes a
   * slip in writing one of the `unaskedColumns`.
   */
  simulate: (
    student: Student,
    random: Random,
    unaskedColumns?: readonly string[],
  ) => Work<Row, Fields> | undefined;
}

export function asAnswer<Row, Fields>({ rows, fields }: Work<Row, Fields>): Answer<Row, Fields> {
  return { rows: rows.map((cells, index) => ({ number: index + 1, cells })), fields };
}
