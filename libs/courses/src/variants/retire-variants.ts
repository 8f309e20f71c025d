// A student's variant gives way to a fresh one for new numbers, and for a correction. The old one
// stays, with its answers and its draft, and the fresh one takes over what counts.
import type { ProblemSet, Transaction, VariantRow } from '#platform';

export type VariantState = Omit<VariantRow, 'problem' | 'sheet' | 'reference'>;

const NO_SCORE = {
  earned: null,
  earnedAt: null,
  override: null,
  overrideReason: null,
  score: null,
};

type Inherited = Pick<
  VariantRow,
  'attempts' | 'freeAttempts' | 'helpCount' | 'helpCost' | keyof typeof NO_SCORE
>;

/** What a fresh variant of a graded set takes over, so that the student's points do not move. */
export function inheritedFrom(old: VariantState): Inherited {
  const { attempts, freeAttempts, earned, earnedAt, override, overrideReason, score } = old;
  const { helpCount, helpCost } = old;
  return {
    attempts,
    freeAttempts,
    helpCount,
    helpCost,
    earned,
    earnedAt,
    override,
    overrideReason,
    score,
  };
}

/** In a practice set each variant stands alone, and so keeps its score. The set must be locked. */
export async function retireVariants(
  transaction: Transaction,
  { isPractice }: Pick<ProblemSet, 'isPractice'>,
  ids: string[],
): Promise<void> {
  await transaction.variant.updateMany({
    where: { id: { in: ids } },
    data: {
      isReplaced: true,
      // An answer that is being stored meanwhile is then checked again.
      termsRevision: { increment: 1 },
      ...(!isPractice && NO_SCORE),
    },
  });
}
