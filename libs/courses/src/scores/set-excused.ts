import type { Transaction } from '#platform';
import { pointsPossible } from '../problem-sets/set-views.js';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { lockVariants, recount } from './recount.js';

/**
 * Excuses a student from a set, or takes that back. Their scores stay, but a trigger keeps their
 * points null meanwhile. The grade's version rises once, which tells webhooks and the LMS. Returns
 * false if nothing changed. The set must be locked.
 */
export async function setExcused(
  transaction: Transaction,
  set: StoredSet,
  studentId: string,
  isExcused: boolean,
): Promise<boolean> {
  const key = { setId: set.id, studentId };
  await lockVariants(transaction, set.id, [studentId]);
  const known = await transaction.setGrade.findFirst({ where: key });
  if ((known?.isExcused ?? false) === isExcused) return false;

  const possible = pointsPossible(set.problems);
  const { version } =
    known ?? (await transaction.setGrade.create({ data: { ...key, possible, version: 0 } }));
  if (!isExcused) {
    await transaction.setGrade.updateMany({ where: key, data: { isExcused } });
    await recount(transaction, set, [studentId]);
  }
  // This finds no row if the recount has brought points back, and so raised the version already.
  await transaction.setGrade.updateMany({
    where: { ...key, version },
    data: { isExcused, possible, version: version + 1 },
  });
  return true;
}
