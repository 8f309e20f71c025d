import { type Feedback, scoreAfterCredit } from '#courses';
import type { Grade } from '#engine';
import { readDocument } from '#platform';
import { reveal } from './feedback.js';
import type { Result } from './submission.schemas.js';

/** The `attempt` of a stored submission that has no grade. */
export const UNSCORED = 0;

export interface Stored {
  id: string;
  attempt: number;
  receivedAt: Date;
  grade: Grade | string | null;
  score: number | null;
  credit: number;
}

/** Every grade that leaves the service passes through here, and so through its feedback level. */
export function toResult(stored: Stored, level: Feedback): Result {
  const { id, attempt, receivedAt, grade, score, credit } = stored;
  const whole = typeof grade === 'string' ? readDocument<Grade>(grade) : grade;
  return {
    id,
    status: whole ? 'graded' : 'unscored',
    attempt: whole ? attempt : null,
    receivedAt: receivedAt.toISOString(),
    credit,
    score: score === null || level === 'none' ? null : scoreAfterCredit(score, credit),
    grade: whole && reveal(whole, level),
  };
}
