import type { Prisma, Transaction } from '#platform';

export const NOTHING_GRANTED = {
  dueAt: null,
  closesAt: null,
  extraAttempts: 0,
  extraMinutes: 0,
  reopenedUntil: null,
};
export const NO_LMS_DATES = { lmsDueAt: null, lmsClosesAt: null, isLmsRefused: false };
export const NO_SECTION_DATES = { sectionOpensAt: null, sectionDueAt: null, sectionClosesAt: null };

/** A row of `extensions` that says nothing. */
export const EMPTY_ROW = {
  ...NOTHING_GRANTED,
  ...NO_LMS_DATES,
  ...NO_SECTION_DATES,
  startedAt: null,
};

/**
 * A row of `extensions` has several writers. Each clears only its own columns and then calls this,
 * so that withdrawing an extension, say, cannot reset a student's clock.
 */
export async function removeEmptyRows(
  transaction: Transaction,
  where: Prisma.ExtensionWhereInput,
): Promise<void> {
  await transaction.extension.deleteMany({ where: { ...where, ...EMPTY_ROW } });
}

/** Gives these students a row where they have none, so that one UPDATE can reach them all. */
export async function addEmptyRows(
  transaction: Transaction,
  setId: string,
  studentIds: readonly string[],
): Promise<void> {
  await transaction.$executeRaw`
    INSERT INTO extensions (set_id, student_id, extra_attempts)
    SELECT ${setId}::uuid, unnest(${studentIds}::uuid[]), 0 ON CONFLICT DO NOTHING`;
}
