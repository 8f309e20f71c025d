import type { Transaction } from '#platform';
import { type Policy, type Terms, termsOf } from './terms.js';

export type ZonedSet = Policy & { id: string; course: { timeZone: string } };

/** What a query must include of a set to make it a `ZonedSet`. */
export const WITH_ZONE = { course: { select: { timeZone: true } } } as const;

/** Gives the terms of any of these students, or of any student at all if none are named. */
export async function loadTerms(
  database: Transaction,
  set: ZonedSet,
  studentIds?: readonly string[],
): Promise<(studentId: string) => Terms> {
  const zone = set.course.timeZone;
  const extensions = await database.extension.findMany({
    where: { setId: set.id, studentId: studentIds && { in: [...new Set(studentIds)] } },
  });
  const own = new Map(extensions.map((row) => [row.studentId, termsOf(set, zone, row)]));
  const common = termsOf(set, zone);
  return (studentId) => own.get(studentId) ?? common;
}

export async function loadOwnTerms(
  database: Transaction,
  set: ZonedSet,
  studentId: string | undefined,
): Promise<Terms> {
  if (studentId === undefined) return termsOf(set, set.course.timeZone);
  return (await loadTerms(database, set, [studentId]))(studentId);
}
