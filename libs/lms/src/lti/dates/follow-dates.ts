import {
  EMPTY_ROW,
  type LmsDates,
  NO_LMS_DATES,
  type StoredSet,
  applyTerms,
  lockSet,
  lockVariants,
  phaseAt,
  removeEmptyRows,
  termsOf,
} from '#courses';
import type { Database, Extension, Transaction } from '#platform';

type Key = Pick<Extension, 'setId' | 'studentId'>;

/**
 * Stores the dates that came with a student's launch, and recomputes their late credit. Most
 * launches bring the dates that are stored already, and take no lock.
 */
export async function followDates(
  database: Database,
  key: Key,
  contextId: string,
  dates: LmsDates,
): Promise<void> {
  const stored = (await database.extension.findFirst({ where: key })) ?? NO_LMS_DATES;
  const isSame = (field: keyof LmsDates): boolean =>
    stored[field]?.getTime() === dates[field]?.getTime();
  if (isSame('lmsDueAt') && isSame('lmsClosesAt') && !stored.isLmsRefused) return;

  await database.$transaction(async (transaction) => {
    // This waits for an instructor who is just going back to the sets' own dates.
    const isFollowed = await transaction.$executeRaw`
      SELECT FROM lti_contexts WHERE id = ${contextId} AND follows_dates FOR SHARE`;
    const set = isFollowed ? await lockSet(transaction, key.setId) : null;
    if (!set || set.isPractice) return;
    const isLmsRefused = await reopensAfterSolution(transaction, set, key, dates);
    const data = { ...(!isLmsRefused && dates), isLmsRefused };
    await transaction.extension.upsert({
      where: { setId_studentId: key },
      create: { ...key, ...data, extraAttempts: 0 },
      update: data,
    });
    await removeEmptyRows(transaction, key);
    await applyTerms(transaction, set, [key.studentId]);
  });
}

/**
 * Whether the dates would let a student hand in a solution that they have been shown. Only an
 * instructor may allow that, by an extension: a student could bring it about just by opening the
 * assignment late.
 */
async function reopensAfterSolution(
  transaction: Transaction,
  set: StoredSet,
  key: Key,
  dates: LmsDates,
): Promise<boolean> {
  const known = (await transaction.extension.findFirst({ where: key })) ?? EMPTY_ROW;
  const [before, after] = [known, { ...known, ...dates }].map((own) =>
    phaseAt(termsOf(set, set.course.timeZone, own), new Date()),
  );
  if (before !== 'closed' || after === 'closed') return false;
  const { setId, studentId } = key;
  await lockVariants(transaction, setId, [studentId]);
  const where = { studentId, setProblem: { setId }, solutionSeenAt: { not: null } };
  return (await transaction.variant.count({ where })) > 0;
}
