import type { Prisma, Transaction } from '#platform';
import type { Launch } from '../launch/read-launch.js';
import type { ContextRow } from '../rows.js';

/** Selects the assignments whose columns held a grade of ours when we last knew. */
export const HOLDS_GRADES: Prisma.LtiAssignmentWhereInput = {
  stop: null,
  scores: {
    some: { status: 'sent', sentShares: { isEmpty: false }, enrolment: { isActive: true } },
  },
};

/**
 * Whether our grades have gone from the whole of an LMS course. Moodle's course reset does that and
 * keeps the course's id, so the next class would otherwise join the last one's course.
 */
export async function looksReset(database: Transaction, contextId: string): Promise<boolean> {
  const { ltiAssignment } = database;
  return (
    (await ltiAssignment.count({ where: { contextId, stop: 'grades_gone' } })) > 0 &&
    (await ltiAssignment.count({ where: { contextId, ...HOLDS_GRADES } })) === 0
  );
}

/** After a reset, a new student waits until an instructor has said whether a new term has begun. */
export async function mustWaitForNewTerm(
  database: Transaction,
  { id: contextId }: ContextRow,
  { role, person }: Launch,
): Promise<boolean> {
  if (role !== 'student' || !(await looksReset(database, contextId))) return false;
  const where = { contextId, user: { sub: person.sub } };
  return (await database.ltiEnrolment.count({ where })) === 0;
}
