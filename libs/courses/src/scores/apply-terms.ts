import type { Transaction } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { loadTerms } from '../terms/load-terms.js';
import { followClocks } from '../terms/follow-clocks.js';
import { type StudentFilter, lockVariants, recount } from './recount.js';
import { creditFor } from './scoring-rules.js';

interface SubmissionCredit {
  id: string;
  studentId: string;
  receivedAt: Date;
  attemptsUsed: number;
  helpCost: number;
}

/**
 * Recomputes credit, scores and points after a change to the set or to an extension. Call it
 * in the transaction that made the change, with the set locked, and pass the set as it is now.
 */
export async function applyTerms(
  transaction: Transaction,
  set: StoredSet,
  studentIds?: StudentFilter,
): Promise<void> {
  await lockVariants(transaction, set.id, studentIds);
  const termsOf = await loadTerms(transaction, set, studentIds);
  await followClocks(transaction, set, termsOf, studentIds);
  const creditFalls = set.attemptCredit !== '[]';
  // An attempt is free if the grader first failed on it, or if it was given back. After a
  // correction, attempts are counted afresh.
  const mayLoseCredit = await transaction.$queryRaw<SubmissionCredit[]>`
    SELECT s.id, v.student_id AS "studentId", s.received_at AS "receivedAt", s.help_cost AS "helpCost",
      (count(*) FILTER (WHERE s.fault IS NULL AND NOT s.is_given_back) OVER (
        PARTITION BY v.student_id, p.id, v.revision ORDER BY s.id
        ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING))::int AS "attemptsUsed"
    FROM set_problems p
    JOIN variants v ON v.set_problem_id = p.id
    JOIN submissions s ON s.variant_id = v.id
    LEFT JOIN extensions e ON e.set_id = p.set_id AND e.student_id = v.student_id
    WHERE p.set_id = ${set.id} AND s.entered_by IS NULL
      AND (${creditFalls} OR s.credit < 1 OR s.received_at > ${set.dueAt}
        OR s.received_at > LEAST(e.lms_due_at, e.lms_closes_at, e.section_due_at, e.section_closes_at))
      AND (${studentIds === undefined} OR v.student_id = ANY(${studentIds ?? []}::uuid[]))`;
  const credits = mayLoseCredit.map(({ studentId, receivedAt, attemptsUsed, helpCost }) =>
    creditFor(termsOf(studentId), receivedAt, attemptsUsed, helpCost),
  );
  await transaction.$executeRaw`
    UPDATE submissions s SET credit = c.credit
    FROM unnest(${mayLoseCredit.map(({ id }) => id)}::uuid[], ${credits}::float8[]) AS c (id, credit)
    WHERE s.id = c.id AND s.credit <> c.credit`;
  await recount(transaction, set, studentIds);
}
