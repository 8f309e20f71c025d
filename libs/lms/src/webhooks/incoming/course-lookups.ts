import type { Administrator } from '#accounts';
import {
  type MemberRow,
  type ProblemSet,
  RequestError,
  type Transaction,
  invalidAt,
} from '#platform';
import type { StudentIdentifiers } from './message.schemas.js';

/**
 * The caller on whose behalf messages are applied. It has an administrator's rights in every
 * course, so each student or set that a message names must first be looked up with the functions
 * below, which search only the message's own course.
 */
export const WEBHOOK_ACTOR: Administrator = { role: 'administrator', name: 'LMS webhook' };

/**
 * Finds the one student, dropped or not, whom the identifiers match. It throws if they match
 * several students, or anyone on the staff.
 */
export async function matchStudent(
  database: Transaction,
  courseId: string,
  { studentId, email, studentNumber, login }: StudentIdentifiers,
): Promise<MemberRow | undefined> {
  if ((studentId ?? email ?? studentNumber ?? login) === undefined) {
    const message = 'Name the student by "studentId", "email", "studentNumber" or "login".';
    throw invalidAt('data', message);
  }
  // This is raw SQL because Prisma's case-insensitive match uses ILIKE, which would treat the _ in
  // an email address as a wildcard.
  const ids = await database.$queryRaw<{ id: string }[]>`
    SELECT id FROM members WHERE course_id = ${courseId} AND (id = ${studentId ?? null}
      OR lower(email) = lower(${email ?? null}) OR student_number = ${studentNumber ?? null}
      OR lower(login) = lower(${login ?? null}))`;
  const matches = await database.member.findMany({
    where: { id: { in: ids.map(({ id }) => id) } },
  });
  if (matches.some(({ role }) => role !== 'student')) {
    throw new RequestError(
      'forbidden',
      'not-a-student',
      'This names somebody on the staff, whom no webhook can touch.',
    );
  }
  if (studentId !== undefined && !matches.some(({ id }) => id === studentId))
    throw unknownStudentError();

  const [match, another] = matches;
  if (another)
    throw ambiguousStudentError(`These details fit ${matches.length} different students.`);
  // An email or a login can be given to someone else, but a student number cannot. So a match on
  // those with a different student number is probably another person.
  if (
    studentId === undefined &&
    match?.studentNumber &&
    (studentNumber ?? match.studentNumber) !== match.studentNumber
  ) {
    throw ambiguousStudentError('The student with this email or login has another student number.');
  }
  return match;
}

export async function findStudent(
  database: Transaction,
  courseId: string,
  identifiers: StudentIdentifiers,
): Promise<MemberRow> {
  const student = await matchStudent(database, courseId, identifiers);
  if (!student) throw unknownStudentError();
  return student;
}

export async function findCourseSet(
  database: Transaction,
  courseId: string,
  id: string,
): Promise<ProblemSet> {
  const set = await database.problemSet.findFirst({ where: { id, courseId } });
  if (set) return set;
  throw new RequestError('invalid', 'unknown-problem-set', 'This course has no such problem set.');
}

function unknownStudentError(): RequestError {
  return new RequestError('invalid', 'unknown-student', 'This course has no such student.');
}

function ambiguousStudentError(message: string): RequestError {
  return new RequestError('conflict', 'ambiguous-student', message);
}
