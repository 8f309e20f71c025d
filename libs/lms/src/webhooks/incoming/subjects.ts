import type { Administrator } from '#accounts';
import {
  type MemberRow,
  type ProblemSet,
  RequestError,
  type Transaction,
  invalidAt,
} from '#platform';
import type { StudentKeys } from './message.schemas.js';

/** It has an administrator's reach, so all that a message names is first looked up here, in its course. */
export const SENDER: Administrator = { role: 'administrator', name: 'LMS webhook' };

/** The one student whom the keys name, dropped or not. Never somebody on the staff. */
export async function matchStudent(
  database: Transaction,
  courseId: string,
  { studentId, email, studentNumber, login }: StudentKeys,
): Promise<MemberRow | undefined> {
  if ((studentId ?? email ?? studentNumber ?? login) === undefined) {
    const message = 'Name the student by "studentId", "email", "studentNumber" or "login".';
    throw invalidAt('data', message);
  }
  // Prisma's own insensitive match is an ILIKE, to which the _ in an address is a wildcard.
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
    throw unknownStudent();

  const [match, another] = matches;
  if (another) throw ambiguous(`These details fit ${matches.length} different students.`);
  // An address or a login can pass to somebody else. A student number does not.
  if (
    studentId === undefined &&
    match?.studentNumber &&
    (studentNumber ?? match.studentNumber) !== match.studentNumber
  ) {
    throw ambiguous('The student with this email or login has another student number.');
  }
  return match;
}

export async function findStudent(
  database: Transaction,
  courseId: string,
  keys: StudentKeys,
): Promise<MemberRow> {
  const student = await matchStudent(database, courseId, keys);
  if (!student) throw unknownStudent();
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

function unknownStudent(): RequestError {
  return new RequestError('invalid', 'unknown-student', 'This course has no such student.');
}

function ambiguous(message: string): RequestError {
  return new RequestError('conflict', 'ambiguous-student', message);
}
