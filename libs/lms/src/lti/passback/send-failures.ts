import { MINUTE, fromNow } from '#platform';
import { retryAt } from '../retry-at.js';
import type { AssignmentRow, ScoreRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';

/** Why no scores at all can be sent to an assignment's column. */
export type StopReason = NonNullable<AssignmentRow['stop']>;

/** What becomes of a score that was not sent: its new status, and when to try again. */
export interface SendDecision extends Pick<ScoreRow, 'status' | 'reason' | 'dueAt'> {
  stop?: StopReason;
}

export const STOP_MESSAGES: Record<StopReason, string> = {
  column_gone: 'The activity or its grade column is no longer in the LMS.',
  course_concluded: 'The course has concluded in the LMS, and takes no more grades.',
  grades_gone: 'The grades that Stepmark sent are gone from the LMS, as after a course reset.',
};

/** After this many tries, each check of the column tries once more. */
const MAX_LIMITED_TRIES = 20;

/**
 * How an LMS says that it has no such student: Canvas, Moodle, Blackboard and, with 403 or 404,
 * Brightspace.
 */
const UNKNOWN_STUDENT =
  /not a student|Incorrect score received|User could not be found|User in requested score/i;

/** The LMS has no such column. A 404 for a score does not prove that: it may mean the student. */
export class ColumnGone extends LmsFailure {}

export function stopReasonFor(failure: LmsFailure): StopReason | undefined {
  const { status, message } = failure;
  if ((status === 422 || status === 404) && /concluded/i.test(message)) return 'course_concluded';
  return failure instanceof ColumnGone ? 'column_gone' : undefined;
}

export function isAboutStudent({ message }: LmsFailure): boolean {
  return UNKNOWN_STUDENT.test(message);
}

export function isCanvasAttemptLimit({ status, message }: LmsFailure): boolean {
  return status === 422 && /allowed attempts/i.test(message);
}

/** Decides what to do with a score that the LMS did not accept. `attempts` includes this try. */
export function decideAfterFailure(
  failure: LmsFailure,
  attempts: number,
  family: string | null,
): SendDecision {
  const { status, message } = failure;
  const failed = (cause: string): SendDecision => {
    return { status: 'failed', reason: `${cause} ${message}`.trim(), dueAt: null };
  };
  const retry = (cause: string): SendDecision => {
    return { status: 'pending', reason: `${cause} ${message}`.trim(), dueAt: retryAt(attempts) };
  };
  const retryUpToLimit = (cause: string): SendDecision =>
    attempts < MAX_LIMITED_TRIES ? retry(cause) : failed(cause);

  const stop = stopReasonFor(failure);
  if (stop) return { ...failed(STOP_MESSAGES[stop]), stop };
  // The LMS thinks that our score is older than the one it has. Moodle compares our timestamp with
  // its own clock at the last change, in whole seconds, so a later try usually works.
  if (status === 409 || (status === 400 && /before last updated/i.test(message))) {
    return retryUpToLimit("The LMS holds a grade with a later time. Check both servers' clocks.");
  }
  if (status === 500 && family === 'moodle')
    return retryUpToLimit(
      'The grade or its column may be locked in Moodle, or the activity is being deleted.',
    );
  if (!failure.isPermanent) return retry('');
  if (status === 422 && /unpublished/i.test(message)) {
    const reason = 'The assignment is not published in the LMS.';
    return { status: 'held', reason, dueAt: fromNow(15 * MINUTE) };
  }
  if (isAboutStudent(failure) || status === 404) {
    return failed('The LMS does not have this user as a student of the course.');
  }
  if (status === 422 && family === 'desire2learn') {
    return failed('In Brightspace, this user\'s role may lack "Can be graded in Grades".');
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
