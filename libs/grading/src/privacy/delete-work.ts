import type { Prisma, Transaction } from '#platform';
import type { Erasure } from './privacy.schemas.js';

/** Deletes these students' variants, answers and grades. Their variants must already be locked. */
export async function deleteWork(
  transaction: Transaction,
  student: Prisma.MemberWhereInput,
): Promise<Erasure> {
  const variant = { student };
  await transaction.review.deleteMany({ where: { submission: { variant } } });
  await transaction.pastGrade.deleteMany({ where: { submission: { variant } } });
  await transaction.idempotencyKey.deleteMany({ where: { variant } });
  const submissions = await transaction.submission.deleteMany({ where: { variant } });
  const variants = await transaction.variant.deleteMany({ where: variant });
  await transaction.regradeMove.deleteMany({ where: { student } });
  await transaction.extension.deleteMany({ where: { student } });
  await transaction.setGrade.deleteMany({ where: { student } });
  return { variants: variants.count, submissions: submissions.count };
}
