import { MINUTE, fromNow } from '#platform';
import { retryAt } from '../retry-at.js';
import type { AssignmentRow, ScoreRow } from '../rows.js';
import type { LmsFailure } from '../services/lms-failure.js';

export type Stop = NonNullable<AssignmentRow['stop']>;

export interface Verdict extends Pick<ScoreRow, 'status' | 'reason' | 'dueAt'> {
  stop?: Stop;
}

export const STOP_REASONS: Record<Stop, string> = {
  column_gone: 'The grade column, or its course, is no longer in the LMS.',
  course_concluded: 'The course has concluded in the LMS, and takes no more grades.',
};

/** About ten minutes' worth. After that, each reconciliation tries once more. */
const BOUNDED_TRIES = 20;

export function stopFor({ status, message }: LmsFailure): Stop | undefined {
  if ((status === 422 || status === 404) && /concluded/i.test(message)) return 'course_concluded';
  return status === 404 ? 'column_gone' : undefined;
}

export function areAttemptsUsedUp({ status, message }: LmsFailure): boolean {
  return status === 422 && /allowed attempts/i.test(message);
}

/** What to do about a score that the LMS did not take at its `attempts`th try. */
export function judge(failure: LmsFailure, attempts: number, family: string | null): Verdict {
  const { status, message } = failure;
  const failed = (cause: string): Verdict => {
    return { status: 'failed', reason: `${cause} ${message}`.trim(), dueAt: null };
  };
  const again: Verdict = { status: 'pending', reason: message, dueAt: retryAt(attempts) };
  const bounded = (cause: string): Verdict => (attempts < BOUNDED_TRIES ? again : failed(cause));

  const stop = stopFor(failure);
  if (stop) return { ...failed(STOP_REASONS[stop]), stop };
  // Moodle holds the timestamp against its own clock at the last change, in whole seconds.
  if (status === 409 || (status === 400 && /before last updated/i.test(message))) {
    return bounded("The LMS holds a grade with a later time. Check both servers' clocks.");
  }
  if (status === 500 && family === 'moodle') return bounded('The grade may be locked in Moodle.');
  if (!failure.isLasting) return again;
  if (status === 422 && /unpublished/i.test(message)) {
    const reason = 'The assignment is not published in the LMS.';
    return { status: 'held', reason, dueAt: fromNow(15 * MINUTE) };
  }
  if (/not a student|Incorrect score received/i.test(message)) {
    return failed('The LMS does not have this user as a student of the course.');
  }
  if (status === 400 && /in the future/i.test(message)) {
    return failed("Stepmark's clock is ahead of the LMS's.");
  }
  if (status === 412) return failed('The grade column belongs to another tool.');
  if (status === 401 || status === 403) {
    return failed('The LMS does not let Stepmark write to this column.');
  }
  return failed('');
}
