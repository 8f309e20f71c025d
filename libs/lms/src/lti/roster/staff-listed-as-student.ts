import { type Transaction, parseStoredJson } from '#platform';
import type { UserRow } from '../rows.js';
import { HAS_DONE_NOTHING } from './load-candidates.js';
import { matchingFields } from './match-person.js';
import type { Person } from './person.js';

interface StudentEntry {
  id: string;
  name: string;
  /** The LMS user, if the entry came from the LMS's roster. */
  userId: string | null;
}

/**
 * Finds the unused student entries that are really this member of staff. Moodle's roster calls a
 * non-editing teacher a learner, and its participants file gives no roles at all.
 *
 * An entry from the roster has the LMS's own id, and is left if it is a student of another section.
 * One from a file has only a name and an email, which users can edit. So it is found only for an
 * instructor, who could drop that student by hand anyway.
 */
export async function staffListedAsStudent(
  transaction: Transaction,
  { platformId, courseId, sub, role, person: stored }: UserRow,
  contextId: string,
): Promise<StudentEntry[]> {
  const { name, email = '' } = parseStoredJson<Person>(stored);
  const entries = await transaction.$queryRaw<StudentEntry[]>`
    SELECT m.id, m.name, u.id AS "userId"
    FROM members m LEFT JOIN lti_users u ON u.member_id = m.id
    WHERE m.course_id = ${courseId} AND m.role = 'student' AND CASE
      WHEN u.id IS NULL THEN ${role === 'instructor'} AND m.email <> '' AND lower(m.email) = lower(${email})
      ELSE u.platform_id = ${platformId} AND u.sub = ${sub} AND NOT EXISTS (
        SELECT FROM lti_enrolments e WHERE e.user_id = u.id
          AND (e.launched_at IS NOT NULL OR (e.is_active AND e.context_id <> ${contextId})))
      END AND ${HAS_DONE_NOTHING}`;
  return entries.filter((entry) => entry.userId ?? matchingFields({ name }, entry).length > 0);
}
