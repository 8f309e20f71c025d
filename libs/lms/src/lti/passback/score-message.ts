import { type Terms, isLateAt } from '#courses';
import { CANVAS } from '../lti-constants.js';

export interface SetGrade {
  points: number | null;
  possible: number;
  submittedAt: Date | null;
}

/**
 * The grade as a share of full marks. Null if there is no score, or if every problem was dropped.
 */
export function shareOf({ points, possible }: SetGrade): number | null {
  return points === null || possible <= 0 ? null : Math.max(points, 0) / possible;
}

/**
 * The time to give Canvas for a submission. Its late policy cuts the whole set's grade if that time
 * is past its due date. So where Stepmark has settled what lateness costs, by late credit, an
 * extension, a section's dates or a clock, or staff entered the answer, the time is never past the
 * student's due date, or one of the `dueDates`.
 */
export function timeForCanvas(
  submittedAt: Date,
  terms: Terms,
  dueDates: (Date | null)[],
  isEntered = false,
): Date {
  const hasOwnTime = terms.isExtended || terms.hasSectionDeadline || terms.clock !== null;
  const isWithinOwnTime = hasOwnTime && terms.dueAt !== null && !isLateAt(terms, submittedAt);
  if (terms.lateSteps.length === 0 && !isWithinOwnTime && !isEntered) return submittedAt;
  return [...dueDates, terms.dueAt].reduce<Date>(
    (time, due) => (due && due < time ? due : time),
    submittedAt,
  );
}

/**
 * Builds the body that posts a score to an LMS. A message without a score erases the grade, so it
 * is sent only to take a score back. Canvas counts every message as a new attempt made now, so we
 * give it the real time, and say with `isNew` whether the student has submitted again.
 */
export function scoreMessage(
  userId: string,
  timestamp: Date,
  grade: SetGrade,
  isNew: boolean,
): object {
  const { points, possible, submittedAt } = grade;
  const common = { userId, timestamp: timestamp.toISOString() };
  const attempt = `${CANVAS}/submission`;
  if (shareOf(grade) === null) {
    const progress = { activityProgress: 'Initialized', gradingProgress: 'NotReady' };
    return { ...common, ...progress, [attempt]: { new_submission: false } };
  }
  return {
    ...common,
    activityProgress: 'Completed',
    gradingProgress: 'FullyGraded',
    scoreGiven: points,
    scoreMaximum: possible,
    ...(submittedAt && { submission: { submittedAt: submittedAt.toISOString() } }),
    [attempt]: { new_submission: isNew },
  };
}
