import { type Transaction, findInSteps, mapInSteps } from '#platform';
import { type Policy, type Terms, termsOf } from './terms.js';

export type SetWithTimeZone = Policy & { id: string; course: { timeZone: string } };

/** What a query must include of a set to make it a `SetWithTimeZone`. */
export const WITH_TIME_ZONE = { course: { select: { timeZone: true } } } as const;

/**
 * Loads the set's extensions, and returns a function that gives a student's terms. If `studentIds`
 * is given, the function is right only for those students.
 */
export async function loadTerms(
  database: Transaction,
  set: SetWithTimeZone,
  studentIds?: readonly string[],
): Promise<(studentId: string) => Terms> {
  const zone = set.course.timeZone;
  const where = { setId: set.id, studentId: studentIds && { in: [...new Set(studentIds)] } };
  // On a timed set, everyone who has started has a row.
  const extensions = await findInSteps('studentId', ({ after, ...step }) =>
    database.extension.findMany({ ...step, where: { ...where, AND: after } }),
  );
  const extendedTerms = new Map(
    await mapInSteps(extensions, (row) => [row.studentId, termsOf(set, zone, row)] as const),
  );
  const setTerms = termsOf(set, zone);
  return (studentId) => extendedTerms.get(studentId) ?? setTerms;
}

/** Loads one student's terms. Without a student, as for staff, it gives the set's own. */
export async function loadStudentTerms(
  database: Transaction,
  set: SetWithTimeZone,
  studentId: string | undefined,
): Promise<Terms> {
  if (studentId === undefined) return termsOf(set, set.course.timeZone);
  return (await loadTerms(database, set, [studentId]))(studentId);
}
