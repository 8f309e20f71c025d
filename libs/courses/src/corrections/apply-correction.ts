import {
  type Correction,
  HOUR,
  type MemberRow,
  type Prisma,
  type SetProblem,
  type Transaction,
  fromNow,
} from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { lockVariants, recount } from '../scores/recount.js';
import { loadTerms } from '../terms/load-terms.js';
import { type Terms, phaseAt, whyProblemsAreHidden } from '../terms/terms.js';
import { attemptsLeft } from '../variants/attempts.js';
import type { DrawnVariant } from '../variants/draw.work.js';
import { type VariantState, inheritedFrom, retireVariants } from '../variants/retire-variants.js';
import { type Reader, mailNotices } from './notice-mail.js';

/** How long after a correction one more answer to the old problem is taken. */
const GRACE = HOUR;

export interface Recipient {
  student: MemberRow;
  drawn: DrawnVariant;
}

/** A student who could not answer the corrected problem never loses the score of the old one. */
export function isClosedFor(terms: Terms, now: Date): boolean {
  return !terms.isPaperOnly && phaseAt(terms, now) === 'closed';
}

/**
 * Gives these students their variants of a corrected or added problem, retires the ones that they
 * had, and recounts their points. Returns how many are mailed. The set must be locked.
 */
export async function applyCorrection(
  transaction: Transaction,
  set: StoredSet,
  { id: setProblemId, position, revision }: SetProblem,
  correction: Correction,
  recipients: readonly Recipient[],
): Promise<number> {
  const studentIds = recipients.map(({ student }) => student.id);
  await lockVariants(transaction, set.id, studentIds);
  const current = await transaction.variant.findMany({
    where: { setProblemId, studentId: { in: studentIds }, isReplaced: false },
    omit: { problem: true, sheet: true, reference: true },
  });
  const oldOf = new Map(current.map((variant) => [variant.studentId, variant]));
  const termsOf = await loadTerms(transaction, set, studentIds);
  const resetAt = await latestReset(transaction, setProblemId);
  const now = new Date();

  const fresh: Prisma.VariantCreateManyInput[] = [];
  const answerableIds: string[] = [];
  const resetStudentIds: string[] = [];
  const readers: Reader[] = [];
  for (const { student, drawn } of recipients) {
    const old = oldOf.get(student.id);
    const terms = termsOf(student.id);
    const mayHaveOpened = set.isSeen && !whyProblemsAreHidden(terms, now);
    // Nothing records who has had a worksheet, and its numbers are not those that will be shown.
    const hasNotice = mayHaveOpened || set.isPaperOnly;
    const isReset = old !== undefined && old.revision < resetAt && !isClosedFor(terms, now);
    fresh.push({
      ...drawn,
      ...(old && !set.isPractice && withAttemptsBack(old, isReset)),
      studentId: student.id,
      setProblemId,
      revision,
      round: old ? old.round + 1 : 0,
      hasNotice,
    });
    if (isReset) resetStudentIds.push(student.id);
    const mayBeAnswering = old && mayHaveOpened && !set.isPaperOnly;
    if (mayBeAnswering && attemptsLeft(old, terms.maxAttempts) !== 0) answerableIds.push(old.id);
    const mayHandIn =
      student.role === 'student' && !student.droppedAt && phaseAt(terms, now) !== 'closed';
    if (hasNotice && mayHandIn) {
      const earlierWork = isReset ? 'reset' : 'keep';
      readers.push({ student, earlierWork: old && old.attempts > 0 ? earlierWork : undefined });
    }
  }

  await retireVariants(
    transaction,
    set,
    current.map(({ id }) => id),
  );
  if (!set.isPractice) {
    await transaction.variant.updateMany({
      where: { id: { in: answerableIds } },
      data: { answerableUntil: fromNow(GRACE) },
    });
    await transaction.variant.updateMany({
      where: { setProblemId, studentId: { in: resetStudentIds } },
      data: { isVoid: true },
    });
  }
  await transaction.variant.createMany({ data: fresh });
  await recount(transaction, set, studentIds);
  return mailNotices(transaction, set, position, correction, readers);
}

/** Attempts go on being numbered, but none that was spent on the old problem counts as used. */
function withAttemptsBack(
  old: VariantState,
  isReset: boolean,
): Partial<Prisma.VariantCreateManyInput> {
  return {
    ...inheritedFrom(old),
    freeAttempts: old.attempts,
    earlierAttempts: 0,
    ...(isReset && { earned: null, earnedAt: null, score: old.override }),
  };
}

/**
 * The revision before which answers count no longer. It can be that of an earlier correction,
 * which failed before it reached everybody.
 */
async function latestReset(transaction: Transaction, setProblemId: string): Promise<number> {
  const { _max: latest } = await transaction.correction.aggregate({
    where: { setProblemId, keepsScores: false },
    _max: { revision: true },
  });
  return latest.revision ?? 0;
}
