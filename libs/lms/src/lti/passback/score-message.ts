import { CANVAS } from '../vocabulary.js';

export interface Grade {
  points: number | null;
  possible: number;
  submittedAt: Date | null;
}

/** The share of full marks. Null if there is no score, or every problem was dropped. */
export function shareOf({ points, possible }: Grade): number | null {
  return points === null || possible <= 0 ? null : Math.max(points, 0) / possible;
}

/**
 * A message without a score erases the grade, so one is sent only to take a score back. Canvas
 * counts each message as an attempt made now, unless it is told otherwise.
 */
export function scoreMessage(
  userId: string,
  timestamp: Date,
  grade: Grade,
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
