import * as z from 'zod';
import type { Answer } from '../answer.js';
import type { Askable, Asked } from '../asking/selection.js';
import type { Line } from '../asking/wording.js';
import type { Board, BoardRequest, BoardRules } from '../board/board.js';
import type { Figure } from '../figure.js';
import type { Cells, Form, FormOf } from '../form.js';
import type { Codes } from '../marking/codes.js';
import type { Marker, Student } from '../marking/marker.js';
import type { Marks } from '../marking/marks.js';
import type { Exact } from '../numbers/exact.js';
import type { Drawing, Frame, Picture } from '../pictures/picture.js';
import type { Random } from '../random.js';
import type { Sheet } from '../sheet.js';
import type { Check, Reference, Solution } from '../solution.js';
import type { Generator } from './generate.js';

export const problemJsonSchema = z
  .looseObject({ kind: z.string() })
  .describe('The other members depend on the kind');
export type ProblemJson = z.infer<typeof problemJsonSchema>;

/** Options, or a problem, as JSON that has not been parsed. */
export type Settings = Readonly<Record<string, unknown>>;

/** A worked solution, in the kind's own types. */
export interface Worked<Row, Fields> {
  optimum?: Exact;
  steps: { cells: Row; why: string }[];
  fields: Fields;
  notes: string[];
  figures: Figure[];
}

/** A solution that makes a student's own choices. It holds only what is asked for. */
export interface OwnSolution {
  rows: readonly Cells[];
  fields: Cells;
  /** Why each row is what it is. */
  reasons: readonly string[];
}

/** The parts of a sheet that its form does not already say. */
export interface SheetText<Row> {
  /** A sentence or two that say what the problem is. */
  prompt: string | Line[];
  /** What to do, in order. They are numbered under the prompt. */
  steps: Line[];
  conventions: Line[];
  example: { given: string; row: Row };
  figures: Figure[];
  rows: number | null;
  /** With `rows: null`, how many blank rows to offer. Work it out from the givens, never the solution. */
  blankRows?: number;
  /** The starting row to show, where that is less than what the form lets a student copy. */
  start?: Row;
  given?: { row: number; cells: Row }[];
}

/** What a kind draws. */
export interface Drawings<Problem, Row, Fields> {
  /** How many symbols, activities or items there are to draw. */
  size: (problem: Problem) => number;
  /** The problem as set, where a picture adds to the sheet's figures. Nothing of the solution. */
  given?: (problem: Problem) => Drawing[];
  /** The start, and then the state after each step. */
  frames: (problem: Problem, worked: Worked<Row, Fields>) => Drawing[][];
  /**
   * The picture to tap: the student's own rows, mistakes included, in the sheet's order. It works out
   * nothing that they have not written. By default, the first of `given`.
   */
  own?: (problem: Problem, rows: readonly Row[]) => Drawing;
  /** The columns whose names are tapped in that picture, each with its instruction. */
  taps?: Partial<Record<keyof Row, string>>;
  /** In place of the trace's board, where a move is not a name in a cell. */
  board?: (problem: Problem, asked: Asked) => BoardRules<Row> | undefined;
}

/** What the author of a kind writes. Every function is pure. See docs/adding-a-kind.md. */
export interface KindDefinition<Options, Problem, Row, Fields> {
  id: string;
  title: string;
  summary: string;
  /** Raise it when the same seed and options would give another problem. */
  generatorVersion: number;
  /** Raise it when the same answer could get another grade. */
  graderVersion: number;
  /** The diagnosis codes that this kind adds to the engine's. */
  codes: Codes;
  optionsSchema: z.ZodType<Options>;
  /** Reads a problem without its `kind`. Nonsense is refused here, by issue or `InvalidProblem`. */
  problemSchema: z.ZodType<Problem>;
  generator: Generator<Options>;
  /** Equal for problems whose answers could be copied from one to the other. */
  identity: (problem: Problem) => string;
  form: (problem: Problem) => FormOf<Row, Fields>;
  /** What to call the optimum when it is asked for, if the kind has no field of its own for it. */
  optimumLabel?: string;
  page: (problem: Problem, asked: Asked) => SheetText<Row>;
  solve: (problem: Problem, asked: Asked) => Worked<Row, Fields>;
  /**
   * For hints, where the right answers are many and no trace gives them: a solution that starts with
   * these rows. They may be unfinished or wrong, and the marker checks what comes back.
   */
  solveFrom?: (
    problem: Problem,
    own: Answer<Row, Fields>,
    asked: Asked,
  ) => Worked<Row, Fields> | undefined;
  verify: (problem: Problem, worked: Worked<Row, Fields>) => Check[];
  marker: (problem: Problem, asked: Asked) => Marker<Row, Fields>;
  drawings?: Drawings<Problem, Row, Fields>;
  /** The problem's JSON gives its answer away, so students are sent only the sheet. */
  holdsAnswer?: boolean;
  /**
   * Options for a worked example, best first, where other numbers would give the answer away or
   * cannot be drawn. `assigned` has the options or the JSON of the course's problems of this kind.
   */
  exampleOptions?: (problem: Problem, assigned: readonly Settings[]) => Settings[] | undefined;
}

/** A kind as the rest of Stepmark sees it. */
export interface Kind {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly generatorVersion: number;
  readonly graderVersion: number;
  readonly codes: Codes;
  readonly optionsSchema: z.ZodType;
  readonly problemSchema: z.ZodType;
  readonly holdsAnswer: boolean;
  /** Avoids the fingerprints that `isTaken` knows, for as long as the options leave others. */
  generate(seed: string, options: unknown, isTaken?: (fingerprint: string) => boolean): ProblemJson;
  open(problem: ProblemJson): Task;
}

/** One valid problem, ready to be shown, solved and marked. */
export interface Task {
  readonly kind: string;
  readonly graderVersion: number;
  readonly codes: Codes;
  readonly problem: ProblemJson;
  readonly fingerprint: string;
  readonly sheet: Sheet;
  /** Only what is asked for. */
  readonly form: Form;
  /** Every column and field that `ask` may name. */
  readonly askable: Askable[];
  /** The length of the longest number in the problem. */
  readonly givenDigits: number;
  /** The most digits that a number in an answer may have. Finding it means solving the problem. */
  readonly digitLimit: number;
  solve(): Solution;
  /** Tries to keep the answer's choices. Only marking the result shows whether it is right. */
  solveFrom(answer: Answer): OwnSolution;
  /** Sentences that state the rules which students most often get wrong. */
  rules(): string[];
  /** See `exampleOptions` of `KindDefinition`. */
  exampleOptions(assigned: readonly Settings[]): Settings[] | undefined;
  /** Throws `InvalidProblem` if what `ask` leaves cannot be marked, or can be copied. */
  checkAsked(): void;
  /** Throws unless `checkAsked` passes, and the solution passes its independent checks. */
  reference(): Reference;
  mark(answer: Answer): Marks;
  /** What this student would hand in; undefined if the problem leaves them no room. */
  simulate(student: Student, random: Random): Solution['answer'] | undefined;
  /** What someone would hand in who follows each of the kind's wrong rules. */
  followWrongRules(
    random?: Random,
  ): { code: string; showsOnce: boolean; answer: Solution['answer'] }[];
  /** Of the problem as set, so a student may see them. None past `MAX_PICTURE_SIZE`. */
  pictures(): Picture[];
  /** One for the start and one for each row of `solve()`. None past `MAX_PICTURE_SIZE`. */
  frames(): Frame[];
  /** The student's own table as a picture, with what they can tap next. Undefined if nothing can be. */
  board(request: BoardRequest): Board | undefined;
}
