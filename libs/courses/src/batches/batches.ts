import { MAX, NIL } from 'uuid';
import type { Batch, MemberRow, Transaction } from '#platform';

/** A publish, a correction or a regrade. */
export type BulkWork = Pick<Batch, 'setId' | 'correctionId' | 'regradeId'>;

export function workOf({
  setId,
  correctionId = null,
  regradeId = null,
}: Pick<BulkWork, 'setId'> & Partial<BulkWork>): BulkWork {
  return { setId, correctionId, regradeId };
}

export function isWholeClass({ afterId, throughId }: Batch): boolean {
  return afterId === NIL && throughId === MAX;
}

/**
 * Records the work as one batch of the whole class, which the first worker splits up. Any batches
 * left from an earlier try are dropped. The set must be locked.
 */
export async function startBatches(
  transaction: Transaction,
  work: Parameters<typeof workOf>[0],
): Promise<Batch> {
  await transaction.batch.deleteMany({ where: workOf(work) });
  return transaction.batch.create({ data: workOf(work) });
}

/** Where a batch begins or ends at this member, the member before takes their place. */
export async function eraseFromBatches(
  transaction: Transaction,
  { id, courseId }: MemberRow,
): Promise<void> {
  const before = await transaction.member.findFirst({
    where: { courseId, id: { lt: id } },
    orderBy: { id: 'desc' },
  });
  const bound = before?.id ?? NIL;
  await transaction.batch.updateMany({ where: { afterId: id }, data: { afterId: bound } });
  await transaction.batch.updateMany({ where: { throughId: id }, data: { throughId: bound } });
}
