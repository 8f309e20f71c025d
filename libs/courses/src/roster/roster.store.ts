import { type JsonText, Prisma, type Transaction, rowsAsJson } from '#platform';
import type { RosterChanges } from './import.work.js';
import type { RosterMember } from './people.js';
import type { Student } from './plan-import.js';

/**
 * Moodle's roster calls a non-editing teacher a student. The entry that was made from it counts as
 * staff here once they have launched as staff, so that no import brings it back.
 */
export function loadRoster(
  transaction: Transaction,
  courseId: string,
): Promise<JsonText<RosterMember[]>> {
  return rowsAsJson(
    transaction,
    Prisma.sql`
    SELECT id, name, email, coalesce(student_number, '') AS "studentNumber",
      coalesce(login, '') AS login, coalesce(canvas_id, '') AS "canvasId",
      coalesce(section, '') AS section, dropped_at IS NOT NULL AS "isDropped",
      role = 'student' AND id NOT IN (
        SELECT student.member_id FROM lti_users student
        JOIN lti_users staff USING (platform_id, course_id, sub)
        WHERE course_id = ${courseId} AND staff.is_staff AND NOT student.is_staff
          AND student.member_id IS NOT NULL AND NOT EXISTS (
            SELECT FROM lti_enrolments
            WHERE user_id = student.id AND (is_active OR launched_at IS NOT NULL))
      ) AS "isStudent"
    FROM members WHERE course_id = ${courseId} ORDER BY id`,
  );
}

export async function storeRoster(
  transaction: Transaction,
  courseId: string,
  { added, changed, droppedIds }: RosterChanges,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE members
    SET (name, email, student_number, login, canvas_id, section, dropped_at) =
      (given.name, given.email, given.student_number, given.login, given.canvas_id, given.section, NULL)
    FROM (${asRows(changed)}) AS given WHERE members.id = given.id`;
  await transaction.$executeRaw`
    INSERT INTO members (id, name, email, student_number, login, canvas_id, section, course_id, role)
    SELECT given.*, ${courseId}::uuid, 'student' FROM (${asRows(added)}) AS given`;
  await transaction.$executeRaw`
    UPDATE members SET dropped_at = ${new Date()} WHERE id = ANY(SELECT json_array_elements_text(${droppedIds}::text::json)::uuid)`;
}

/** Sends the students as one JSON parameter, because Postgres limits the number of parameters. */
function asRows(students: JsonText<Student[]>): Prisma.Sql {
  return Prisma.sql`
    SELECT id, name, email, nullif("studentNumber", '') AS student_number, nullif(login, '') AS login,
      nullif("canvasId", '') AS canvas_id, nullif(section, '') AS section
    FROM json_to_recordset(${students}::text::json) AS student(
      id uuid, name text, email text, "studentNumber" text, login text, "canvasId" text, section text)`;
}
