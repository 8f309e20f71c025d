import type { Runner, Transaction, VariantRow } from '#platform';
import type { StoredSet } from '../problem-sets/stored-set.js';
import { type Terms, phaseAt } from '../terms/terms.js';
import { type AttemptCounts, attemptsLeft, attemptsUsed } from './attempts.js';
import { MAX_ROUNDS, drawNextRound, hasRoomForRound, ownFingerprints } from './make-variants.js';
import { inheritedFrom, retireVariants } from './retire-variants.js';

/** What decides when a variant is replaced by new numbers. */
export interface NewNumbersState
  extends
    AttemptCounts,
    Pick<VariantRow, 'earlierAttempts' | 'round' | 'isReplaced' | 'generatorVersion' | 'score'> {
  /** An answer to this variant got full marks, before any late credit. */
  isSolved: boolean;
}

/**
 * How many more answers short of full marks bring new numbers: 1 means the next one. Returns null
 * if, as things stand, none will.
 */
export function attemptsUntilNewNumbers(
  variant: NewNumbersState,
  terms: Terms,
  now: Date,
): number | null {
  if (terms.newNumbersAfter === null || variant.isReplaced) return null;
  const isFixed = variant.generatorVersion === null;
  if (isFixed || variant.round + 1 >= MAX_ROUNDS) return null;
  if (variant.isSolved || variant.score === 1) return null;
  // New numbers would tell a student who is shown no feedback that their answer lost marks.
  if (terms.feedback === 'none' || phaseAt(terms, now) === 'closed') return null;

  // A student can be past the setting already, as when staff have just lowered it.
  const usedHere = attemptsUsed(variant) - variant.earlierAttempts;
  const remaining = Math.max(1, terms.newNumbersAfter - usedHere);
  const left = attemptsLeft(variant, terms.maxAttempts);
  return left === null || left > remaining ? remaining : null;
}

/**
 * Replaces a graded set's variant with a fresh one, and returns its id. The fresh one takes over
 * the attempts, the override and the scores, so the student's points do not move. Returns undefined
 * if the problem's options leave no variant that the student has not had, or there is no room
 * for another.
 *
 * The set and the variant must be locked.
 */
export async function giveNewNumbers(
  transaction: Transaction,
  set: StoredSet,
  variantId: string,
  run: Runner,
): Promise<string | undefined> {
  const old = await transaction.variant.findUniqueOrThrow({
    where: { id: variantId },
    omit: { problem: true, sheet: true, reference: true },
    include: { setProblem: true },
  });
  const { studentId, setProblem } = old;
  // A correction is about to replace this variant, and must be the one that does.
  if (old.revision < setProblem.revision) return undefined;
  if (!(await hasRoomForRound(transaction, old))) return undefined;
  const earlier = await ownFingerprints(transaction, old);
  const drawn = await drawNextRound(transaction, set, setProblem, studentId, earlier, run);
  if (earlier.includes(drawn.fingerprint)) return undefined;

  await retireVariants(transaction, set, [variantId]);
  const fresh = await transaction.variant.create({
    data: { ...drawn, ...inheritedFrom(old), earlierAttempts: attemptsUsed(old) },
    select: { id: true },
  });
  return fresh.id;
}
