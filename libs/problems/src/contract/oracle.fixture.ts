import { gradeAnswer, type Grade, type Random, readAnswer, type Task } from '#engine';
import { openProblem } from '../registry.js';

type Json = Record<string, unknown>;
export interface AnswerJson {
  rows: Json[];
  fields?: Json;
}

/**
 * What the contract suite needs to know of a kind, exported as `oracle` from `oracle.fixture.ts`
 * in the kind's folder. It must not use the kind's own solver or marker.
 */
export interface Oracle<Problem = Json> {
  /** Options that between them reach every form of the kind. The defaults are always tried. */
  varieties: Json[];
  /** A valid problem, small enough for brute force and full of ties and zeros. */
  small(random: Random): Problem;
  /** By brute force; undefined where the kind has no optimum. */
  optimum(problem: Problem): number | string | undefined;
  /** Every legal answer to a small problem; with `isLegal`, as many as can be listed. */
  legalAnswers(problem: Problem): AnswerJson[];
  /** For a kind whose legal answers are too many to list. Cells are in their clean text form. */
  isLegal?(problem: Problem, answer: AnswerJson): boolean;
  /** Why one changed number may cost more than its row, for the rare kind where it may. */
  slipMayCostMore?: string;
  /** The same for a row that is left out, beside a changed number. */
  skipMayCostMore?: string;
  /** At least one for each of the kind's diagnosis codes. `byCells` is the score if it differs. */
  cases: { code: string; problem: Problem; answer: AnswerJson; score: number; byCells?: number }[];
  /** Options, besides the defaults, whose scores are held to the figures in docs/marking.md. */
  layouts?: Json[];
  /** Students who guess the decisions and get the arithmetic right. Undefined if one does not apply. */
  guessers: Record<string, (problem: Problem, random: Random) => AnswerJson | undefined>;
  /** Students who follow a wrong rule throughout, whether or not the kind declares it. */
  wrongRules: Record<string, (problem: Problem, random: Random) => AnswerJson | undefined>;
  /** The decisions of the right answer without its numbers, such as the run of yes and no. */
  pattern(problem: Problem): string;
}

let last: { problem: unknown; task: Task } | undefined;

/** Tests mark many answers to one problem in a row, and opening it costs as much as marking. */
function taskOf(problem: unknown): Task {
  if (!last || last.problem !== problem) last = { problem, task: openProblem(problem) };
  return last.task;
}

export function grade(problem: unknown, answer: unknown, carriedCredit?: number): Grade {
  const task = taskOf(problem);
  return gradeAnswer(task, readAnswer(task, answer), { carriedCredit });
}

export function gradeByCells(problem: unknown, answer: unknown, carriedCredit?: number): Grade {
  const task = taskOf(problem);
  return gradeAnswer(task, readAnswer(task, answer), { marking: 'cells', carriedCredit });
}

export function marksOf({ rows, fields }: Grade) {
  return [...rows.map((row) => row.cells), fields].flatMap((cells) => Object.values(cells));
}

export function codesOf(result: Grade): string[] {
  return [...new Set(marksOf(result).flatMap(({ code }) => code ?? []))];
}

export function verdictsOf({ rows }: Grade): string[] {
  return rows.map((row) => row.verdict);
}

/** Runs `check`, and adds to its failure what is needed to repeat it. */
export function explaining(context: unknown, check: () => void): void {
  try {
    check();
  } catch (error) {
    // Jest prints the stack, which holds a copy of the message as it first was.
    error.stack = `${JSON.stringify(context)}\n${error.stack}`;
    error.message = `${JSON.stringify(context)}\n${error.message}`;
    throw error;
  }
}
