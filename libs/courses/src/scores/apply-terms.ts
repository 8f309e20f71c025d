import type { Transaction } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { loadTerms } from '../terms/load-terms.js';
import { creditAt } from '../terms/terms.js';
import { type StudentFilter, lockVariants, recount } from './recount.js';

interface SubmissionCredit {
  id: string;
  studentId: string;
  receivedAt: Date;
  credit: number;
}

/**
 * Recomputes late credit, scores and points after a change to the set or to an extension. Call it
 * in the transaction that made the change, with the set locked, and pass the set as it is now.
 */
export async function applyTerms(
  transaction: Transaction,
  set: StoredSet,
  studentIds?: StudentFilter,
): Promise<void> {
  await lockVariants(transaction, set.id, studentIds);
  const termsOf = await loadTerms(transaction, set, studentIds);
  const mayBeLate = await transaction.$queryRaw<SubmissionCredit[]>`
    SELECT s.id, v.student_id AS "studentId", s.received_at AS "receivedAt", s.credit
    FROM set_problems p
    JOIN variants v ON v.set_problem_id = p.id
    JOIN submissions s ON s.variant_id = v.id
    LEFT JOIN extensions e ON e.set_id = p.set_id AND e.student_id = v.student_id
    WHERE p.set_id = ${set.id} AND s.entered_by IS NULL
      AND (s.credit < 1 OR s.received_at > ${set.dueAt} OR s.received_at > LEAST(e.lms_due_at, e.lms_closes_at))
      AND (${studentIds === undefined} OR v.student_id = ANY(${studentIds ?? []}::uuid[]))`;
  const credits = mayBeLate.map((row) => creditAt(termsOf(row.studentId), row.receivedAt));
  await transaction.$executeRaw`
    UPDATE submissions s SET credit = c.credit
    FROM unnest(${mayBeLate.map(({ id }) => id)}::uuid[], ${credits}::float8[]) AS c (id, credit)
    WHERE s.id = c.id AND s.credit <> c.credit`;
  await recount(transaction, set, studentIds);
}
