import { problemsFor } from '#engine';
import type { Transaction } from '#platform';
import { type StoredSet, lockSet } from '../problem-sets/stored-set.js';

/** Rounds are unique, so they are moved out of each other's way by this much while they change. */
const ASIDE = 1_000_000;

/**
 * For a student who was on the roster twice: the paper that they wrote on may have the numbers of
 * either entry. This gives the entry that stays the other's as earlier numbers, so that staff can
 * enter the paper. The other entry must have no work.
 */
export async function copyWorksheets(
  transaction: Transaction,
  fromId: string,
  toId: string,
): Promise<void> {
  const sets = await transaction.problemSet.findMany({
    where: {
      isPaperOnly: true,
      status: 'published',
      problems: { some: { variants: { some: { studentId: fromId } } } },
    },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const { id } of sets) {
    const set = await lockSet(transaction, id);
    if (set) await copyWorksheet(transaction, set, fromId, toId);
  }
}

async function copyWorksheet(
  transaction: Transaction,
  set: StoredSet,
  fromId: string,
  toId: string,
): Promise<void> {
  const setProblem = { setId: set.id };
  const theirs = await transaction.variant.findMany({
    where: { studentId: fromId, setProblem },
    orderBy: { round: 'asc' },
  });
  const own = await transaction.variant.findMany({
    where: { studentId: toId, setProblem },
    select: { setProblemId: true, fingerprint: true, score: true },
  });
  const drawn = problemsFor(set, toId).map(({ id }) => ({
    own: own.filter(({ setProblemId }) => setProblemId === id),
    theirs: theirs.filter(({ setProblemId }) => setProblemId === id),
    where: { studentId: toId, setProblemId: id },
  }));
  // A student gets all of a set's variants at once, and pools may have given the entries others.
  if (own.length === 0 && drawn.some((problem) => problem.theirs.length === 0)) return;

  for (const problem of drawn) {
    if (problem.own.some(({ score }) => score !== null)) continue;
    const { where } = problem;
    const hasOwn = problem.own.length > 0;
    const known = new Set(problem.own.map(({ fingerprint }) => fingerprint));
    const copies = problem.theirs.filter(({ fingerprint }) => !known.has(fingerprint));
    const later = (by: number): Promise<unknown> =>
      transaction.variant.updateMany({ where, data: { round: { increment: by } } });
    await later(ASIDE);
    await later(copies.length - ASIDE);
    await transaction.variant.createMany({
      data: copies.map((variant, round) => ({
        ...variant,
        id: undefined,
        studentId: toId,
        round,
        isReplaced: hasOwn || variant.isReplaced,
      })),
    });
  }
}
