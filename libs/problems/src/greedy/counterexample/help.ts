import { type Answer, CORRECT, type Settings, type Worked } from '#engine';
import { DEFAULT_HEURISTIC } from './generator.js';
import type { Fields, Row } from './heuristic.js';
import { mark } from './mark.js';
import { heuristicSchema, type Problem, problemSchema } from './problem.js';
import { explained } from './solve.js';

/** If the student's own instance makes the heuristic lose, only its results are left to find. */
export function solveFrom(
  problem: Problem,
  answer: Answer<Row, Fields>,
): Worked<Row, Fields> | undefined {
  const marks = mark(problem, answer).rows.flatMap(({ cells }) => Object.values(cells));
  if (marks.length === 0 || marks.some((cell) => cell !== CORRECT)) return undefined;
  const rows = answer.rows.map(({ cells }) => cells);
  const { given } = problem.rule;
  return explained(problem, rows, given ? { [given]: answer.fields[given] } : {});
}

/**
 * The idea is the answer, whatever the numbers. So the example defeats a rule that the course has not
 * set, for another problem: one instance can defeat two rules for the same problem.
 */
export function exampleOptions({ rule }: Problem, assigned: readonly Settings[]): Settings[] {
  const columnsOf = (heuristic: unknown): string =>
    String(problemSchema.safeParse({ heuristic }).data?.rule.columns);
  const used = assigned.map(({ heuristic = DEFAULT_HEURISTIC }) => heuristic);
  const isNewFamily = (heuristic: string): boolean =>
    used.every((other) => columnsOf(other) !== columnsOf(heuristic));
  const free = heuristicSchema.options.filter(
    (heuristic) => !used.includes(heuristic) && columnsOf(heuristic) !== String(rule.columns),
  );
  return [...free.filter(isNewFamily), ...free].map((heuristic) => ({ heuristic }));
}
