import { Prisma, type Transaction } from '#platform';
import type { UserRow } from '../rows.js';
import { type Candidate, Candidates } from './match-person.js';

/** True of a member `m` who has no work, and whom nobody has ever signed in as. */
export const HAS_DONE_NOTHING = Prisma.sql`
  NOT EXISTS (SELECT FROM tokens WHERE member_id = m.id) AND NOT EXISTS (
    SELECT FROM variants v LEFT JOIN drafts d ON d.variant_id = v.id
    WHERE v.student_id = m.id AND (v.score IS NOT NULL OR v.attempts > 0 OR d.variant_id IS NOT NULL))`;

/** Loads the members whom this LMS user might be: students for a student, and staff for staff. */
export async function loadCandidates(
  transaction: Transaction,
  { courseId, platformId, isStaff }: UserRow,
): Promise<Candidates> {
  return new Candidates(
    await transaction.$queryRaw<Candidate[]>`
      SELECT m.id, m.name, m.email, m.login, m.student_number AS "studentNumber",
        m.canvas_id AS "canvasId",
        ${HAS_DONE_NOTHING}
          AND NOT EXISTS (SELECT FROM lti_users WHERE member_id = m.id) AS "isUnused"
      FROM members m
      WHERE m.course_id = ${courseId} AND (m.role <> 'student') = ${isStaff}
        AND NOT EXISTS (SELECT FROM lti_users WHERE member_id = m.id AND platform_id = ${platformId})`,
  );
}
