import { InvalidProblem, MAX_ISSUES, type Task, invalidProblem } from '#engine';
import { type InputIssue, invalid, yieldToEventLoop } from '#platform';
import { generateProblem, openProblem } from '#problems';
import type { NewProblem, ProblemSource } from './problem-set.schemas.js';

export interface CheckedProblem {
  position: number;
  points: number;
  kind: string;
  options?: string;
  fixed?: string;
}

/** Tries each problem once, so that its author hears of a fault now and not when publishing. */
export async function checkProblems(problems: readonly NewProblem[]): Promise<CheckedProblem[]> {
  const checked: CheckedProblem[] = [];
  const faults: InputIssue[] = [];
  for (const [index, given] of problems.entries()) {
    try {
      checked.push({ position: index + 1, points: given.points, ...checkSource(given) });
    } catch (error) {
      if (!(error instanceof InvalidProblem)) throw error;
      for (const { path = '', code, message } of error.issues) {
        const isInsideFixed = given.problem !== undefined && path !== 'problem';
        const place = ['problems', String(index), isInsideFixed && 'problem', path];
        faults.push({ path: place.filter(Boolean).join('.'), code, message });
      }
      if (faults.length >= MAX_ISSUES) break;
    }
    await yieldToEventLoop();
  }
  if (faults.length > 0) throw invalid(faults);
  return checked;
}

function checkSource(source: ProblemSource): Omit<CheckedProblem, 'position' | 'points'> {
  const { kind } = openSource(source, 'check');
  const { options = {}, problem } = source;
  return problem
    ? { kind, fixed: JSON.stringify(problem) }
    : { kind, options: JSON.stringify(options) };
}

/** Throws `InvalidProblem`. */
export function openSource({ kind, options, problem }: ProblemSource, seed: string): Task {
  if (problem) {
    if (options || (kind ?? problem.kind) !== problem.kind) {
      throw invalidProblem('problem', 'A fixed problem stands in place of "kind" and "options".');
    }
    return openProblem(problem);
  }
  if (kind === undefined) throw invalidProblem('kind', 'Give a "kind", or a fixed "problem".');
  return openProblem(generateProblem(kind, seed, options));
}
