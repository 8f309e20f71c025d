// Stores the answers that staff enter. The caller locks the student's variants first, and recounts
// them afterwards.
import type { Transaction } from '#platform';
import type { GradedAnswer } from '../submissions/grade.work.js';
import type { StoredSubmission } from '../submissions/submission.store.js';

export interface EntryPlace {
  studentId: string;
  setProblemId: string;
  /** The variant that the answer was written for. */
  variantId: string;
  /** The student's current variant of the problem, which holds their attempts and score. */
  currentId: string;
  /** What staff have entered for this variant before. */
  old: StoredSubmission | null;
}

interface Entry {
  body: Uint8Array<ArrayBuffer>;
  digest: string;
  grading: GradedAnswer;
  enteredBy: string;
}

export function findEntry(
  transaction: Transaction,
  variantId: string,
): Promise<StoredSubmission | null> {
  const where = { variantId, enteredBy: { not: null } };
  return transaction.submission.findFirst({ where, omit: { body: true } });
}

/** It gets an attempt's number, but is a free attempt, so the student has as many left as before. */
export async function addEntry(
  transaction: Transaction,
  { variantId, currentId }: EntryPlace,
  entry: Entry,
): Promise<string> {
  const { attempts } = await transaction.variant.update({
    where: { id: currentId },
    data: { attempts: { increment: 1 }, freeAttempts: { increment: 1 } },
    select: { attempts: true },
  });
  return insert(transaction, { variantId, attempt: attempts, receivedAt: new Date() }, entry);
}

/**
 * The new answer takes the old one's number, time and reviews, so it does not jump ahead of a later
 * attempt by the student. It has a new id, because what an id names never changes elsewhere.
 */
export async function replaceEntry(
  transaction: Transaction,
  old: StoredSubmission,
  entry: Entry,
): Promise<string> {
  if (old.digest === entry.digest) return old.id;
  const id = await insert(transaction, old, entry);
  await transaction.review.updateMany({
    where: { submissionId: old.id },
    data: { submissionId: id },
  });
  await deleteSubmission(transaction, old.id);
  return id;
}

export async function removeEntry(
  transaction: Transaction,
  { studentId, setProblemId, currentId }: EntryPlace,
  old: StoredSubmission,
): Promise<void> {
  await deleteSubmission(transaction, old.id);
  await transaction.submission.updateMany({
    where: { variant: { studentId, setProblemId }, attempt: { gt: old.attempt } },
    data: { attempt: { decrement: 1 } },
  });
  // A recount only visits variants that have an answer, and this may have been the only one.
  await transaction.$executeRaw`
    UPDATE variants
    SET attempts = attempts - 1, free_attempts = free_attempts - 1, earned = NULL, earned_at = NULL,
      score = override
    WHERE id = ${currentId}`;
}

async function insert(
  transaction: Transaction,
  {
    variantId,
    attempt,
    receivedAt,
  }: Pick<StoredSubmission, 'variantId' | 'attempt' | 'receivedAt'>,
  { grading: { grade, fingerprint, graderVersion }, ...sent }: Entry,
): Promise<string> {
  const { id } = await transaction.submission.create({
    data: {
      ...sent,
      variantId,
      attempt,
      receivedAt,
      fingerprint,
      graderVersion,
      grade: JSON.stringify(grade),
      score: grade.score,
    },
    select: { id: true },
  });
  return id;
}

async function deleteSubmission(transaction: Transaction, id: string): Promise<void> {
  await transaction.pastGrade.deleteMany({ where: { submissionId: id } });
  await transaction.submission.deleteMany({ where: { id } });
}
