import type { Prisma, Transaction } from '#platform';
import { changeAssignment } from '../launch/bind-assignment.js';
import { changeScores, requeued } from '../passback/queue-scores.js';
import type { AssignmentRow } from '../rows.js';

/** Selects an assignment's scores of the students who are still there, or of one of them. */
export function scoresOf(assignmentId: string, studentId?: string): Prisma.LtiScoreWhereInput {
  return { assignmentId, enrolment: { isActive: true, user: { memberId: studentId } } };
}

/** Without `mayOverwrite`, a grade that is known to differ in the LMS is not even queued. */
export function resendScores(
  transaction: Transaction,
  where: Prisma.LtiScoreWhereInput,
  mayOverwrite: boolean,
): Promise<void> {
  return changeScores(
    transaction,
    mayOverwrite ? where : { ...where, status: { not: 'differs' } },
    { ...requeued(), ...(mayOverwrite && { mayOverwrite }) },
  );
}

/** Lifts whatever keeps an assignment's grades from the LMS, and has its column checked. */
export async function restart(transaction: Transaction, assignment: AssignmentRow): Promise<void> {
  const { id, stop, lineItemUrl } = assignment;
  if (stop === 'grades_gone') {
    // Nothing of ours is left in the column, so the grades go there as if for the first time.
    await changeScores(transaction, { assignmentId: id }, { sentShares: [], reportedAt: null });
    await resendScores(transaction, { ...scoresOf(id), difference: 'missing' }, true);
    await resendScores(transaction, scoresOf(id), false);
  }
  const needsColumn = stop === 'column_gone' || lineItemUrl === null;
  await changeAssignment(transaction, assignment, {
    stop: null,
    isOff: false,
    retryAt: null,
    checkAt: new Date(),
    ...(needsColumn && { lineItemUrl: null, needsColumn }),
  });
}
