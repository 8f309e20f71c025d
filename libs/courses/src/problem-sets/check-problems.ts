import { InvalidProblem, MAX_ISSUES, type Task, invalidProblem } from '#engine';
import { type InputIssue, invalid, yieldToEventLoop } from '#platform';
import { generateProblem, openProblem } from '#problems';
import type { NewProblem, ProblemSource } from './problem-set.schemas.js';

export interface CheckedProblem {
  position: number;
  points: number;
  kind: string;
  firstGraderVersion: number;
  options?: string;
  fixed?: string;
}

/**
 * Generates or opens each problem once, so that its author hears of any issue on saving the set,
 * and not later when publishing fails.
 */
export async function checkProblems(problems: readonly NewProblem[]): Promise<CheckedProblem[]> {
  const checked: CheckedProblem[] = [];
  const issues: InputIssue[] = [];
  for (const [index, given] of problems.entries()) {
    try {
      checked.push({ position: index + 1, points: given.points, ...checkSource(given) });
    } catch (error) {
      if (!(error instanceof InvalidProblem)) throw error;
      for (const { path = '', code, message } of error.issues) {
        const isInsideFixed = given.problem !== undefined && path !== 'problem';
        const segments = ['problems', String(index), isInsideFixed && 'problem', path];
        issues.push({ path: segments.filter(Boolean).join('.'), code, message });
      }
      if (issues.length >= MAX_ISSUES) break;
    }
    await yieldToEventLoop();
  }
  if (issues.length > 0) throw invalid(issues);
  return checked;
}

function checkSource(source: ProblemSource): Omit<CheckedProblem, 'position' | 'points'> {
  const { kind, graderVersion: firstGraderVersion } = openProblemSource(source, 'check');
  const { options = {}, problem } = source;
  return problem
    ? { kind, firstGraderVersion, fixed: JSON.stringify(problem) }
    : { kind, firstGraderVersion, options: JSON.stringify(options) };
}

/** Opens the fixed problem, or generates one from the kind and options. Throws `InvalidProblem`. */
export function openProblemSource({ kind, options, problem }: ProblemSource, seed: string): Task {
  if (problem) {
    if (options || (kind ?? problem.kind) !== problem.kind) {
      throw invalidProblem('problem', 'A fixed problem stands in place of "kind" and "options".');
    }
    return openProblem(problem);
  }
  if (kind === undefined) throw invalidProblem('kind', 'Give a "kind", or a fixed "problem".');
  return openProblem(generateProblem(kind, seed, options));
}
