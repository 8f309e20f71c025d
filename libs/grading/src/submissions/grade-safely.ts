import type { MarkingOptions } from '#engine';
import { type Runner, errorMessage } from '#platform';
import { type AnswerToGrade, GRADE, type GradingResult } from './grade.work.js';

/** Never throws, even if the thread runs out of memory, so that no answer is dropped. */
export async function gradeSafely(
  run: Runner,
  answer: Omit<AnswerToGrade, keyof MarkingOptions>,
  { marking, carriedCredit }: Required<MarkingOptions>,
): Promise<GradingResult> {
  try {
    const result = await run(GRADE, { ...answer, marking, carriedCredit });
    return result.outcome === 'faulted' ? { ...result, fault: errorMessage(result.fault) } : result;
  } catch (error) {
    return { outcome: 'faulted', fault: errorMessage(error) };
  }
}
