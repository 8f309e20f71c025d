import { Prisma, type Transaction } from '#platform';
import type { StudentFilter } from '../scores/recount.js';
import type { Terms } from './terms.js';

/**
 * Brings drafts and attempts in line with clocks whose end may have moved. The students' variants
 * must be locked.
 */
export async function followClocks(
  transaction: Transaction,
  { id: setId }: { id: string },
  termsOf: (studentId: string) => Terms,
  studentIds: StudentFilter,
): Promise<void> {
  const started = await transaction.extension.findMany({
    where: { setId, studentId: studentIds && { in: [...studentIds] }, startedAt: { not: null } },
    select: { studentId: true },
  });
  if (started.length === 0) return;
  const now = new Date();
  const ends = started.map(({ studentId }) => {
    // The end is null if the time limit has been taken away.
    const endsAt = termsOf(studentId).clock?.endsAt ?? null;
    return { studentId, endsAt, isRunning: endsAt === null || endsAt > now };
  });
  const variantsWithEnds = Prisma.sql`
    SELECT v.*, c."endsAt", c."isRunning"
    FROM json_to_recordset(${JSON.stringify(ends)}::text::json)
      AS c ("studentId" uuid, "endsAt" timestamp, "isRunning" boolean)
    JOIN variants v ON v.student_id = c."studentId"
    JOIN set_problems p ON p.id = v.set_problem_id AND p.set_id = ${setId}`;
  await transaction.$executeRaw`
    UPDATE drafts d SET hand_in_at = v."endsAt" FROM (${variantsWithEnds}) v
    WHERE d.variant_id = v.id AND (v."isRunning" OR d.hand_in_at IS NOT NULL)`;
  // More time would be of no use to a student whose last attempt went on an unfinished draft.
  await transaction.$executeRaw`
    WITH given_back AS (
      UPDATE submissions s SET is_given_back = true FROM (${variantsWithEnds}) v
      WHERE s.variant_id = v.id AND v."isRunning"
        AND s.is_automatic AND NOT s.is_given_back AND s.fault IS NULL
      RETURNING v.student_id, v.set_problem_id, v.revision
    )
    UPDATE variants v SET free_attempts = free_attempts + g.count
    FROM (SELECT student_id, set_problem_id, revision, count(*) FROM given_back GROUP BY 1, 2, 3) g
    WHERE v.student_id = g.student_id AND v.set_problem_id = g.set_problem_id AND NOT v.is_replaced
      AND v.revision = g.revision`;
}
