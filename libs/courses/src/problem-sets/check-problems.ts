import { MAX_ISSUES } from '#engine';
import { type InputIssue, RequestError, type Runner, invalid, yieldToEventLoop } from '#platform';
import { type StoredWords, wordColumns } from '../words/own-words.js';
import type { NewProblem } from './problem-set.schemas.js';
import { poolIssues } from './pools.js';
import { CHECK_SOURCE } from './samples.work.js';

export interface CheckedProblem extends Partial<StoredWords> {
  position: number;
  points: number;
  kind: string;
  firstGraderVersion: number;
  options?: string;
  fixed?: string;
  pool?: string;
  poolPick?: number;
}

/**
 * Generates or opens each problem once, so that its author hears of any issue on saving the set,
 * and not later when publishing fails.
 */
export async function checkProblems(
  run: Runner,
  problems: readonly NewProblem[],
): Promise<CheckedProblem[]> {
  const checked: CheckedProblem[] = [];
  const issues: InputIssue[] = poolIssues(problems);
  for (const [index, given] of problems.entries()) {
    try {
      checked.push({
        position: index + 1,
        points: given.points,
        pool: given.pool?.name,
        poolPick: given.pool?.pick,
        ...wordColumns(given),
        ...(await checkSource(run, given)),
      });
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      for (const { path = '', code, message } of error.issues) {
        const isInsideFixed =
          given.problem !== undefined && path !== 'problem' && path !== 'prompt';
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

async function checkSource(
  run: Runner,
  source: NewProblem,
): Promise<Omit<CheckedProblem, 'position' | 'points'>> {
  const opened = await run(CHECK_SOURCE, source);
  const { options = {}, problem } = source;
  return problem
    ? { ...opened, fixed: JSON.stringify(problem) }
    : { ...opened, options: JSON.stringify(options) };
}
