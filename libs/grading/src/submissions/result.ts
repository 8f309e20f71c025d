import { type Feedback, scoreAfterCredit } from '#courses';
import type { Grade } from '#engine';
import { parseStoredJson } from '#platform';
import { limitFeedback } from './feedback.js';
import type { Result } from './submission.schemas.js';

/** The `attempt` of a stored submission that has no grade. */
export const UNSCORED = 0;

export interface StoredResult {
  id: string;
  attempt: number;
  receivedAt: Date;
  grade: Grade | string | null;
  score: number | null;
  credit: number;
  newVariantId?: string;
}

/** Builds the reply for a submission, with its score and grade limited to the feedback level. */
export function toResult(stored: StoredResult, level: Feedback): Result {
  const { id, attempt, receivedAt, grade, score, credit, newVariantId } = stored;
  const fullGrade = typeof grade === 'string' ? parseStoredJson<Grade>(grade) : grade;
  return {
    id,
    status: fullGrade ? 'graded' : 'unscored',
    attempt: fullGrade ? attempt : null,
    receivedAt: receivedAt.toISOString(),
    credit,
    score: score === null || level === 'none' ? null : scoreAfterCredit(score, credit),
    grade: fullGrade && limitFeedback(fullGrade, level),
    ...(newVariantId !== undefined && { newVariantId }),
  };
}
