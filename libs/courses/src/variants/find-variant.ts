import { type Caller, isStudent, studentOf } from '#accounts';
import { type Prisma, type Transaction, notFound } from '#platform';
import { setsVisibleTo } from '../problem-sets/stored-set.js';
import { WITH_TIME_ZONE } from '../terms/load-terms.js';

export const VARIANT_QUERY = {
  omit: { reference: true },
  include: {
    setProblem: {
      omit: { options: true, fixed: true },
      include: { set: { include: WITH_TIME_ZONE } },
    },
  },
} as const;
export type LoadedVariant = Prisma.VariantGetPayload<typeof VARIANT_QUERY>;

export function variantsVisibleTo(caller: Caller): Prisma.VariantWhereInput {
  const hasOpened = { OR: [{ opensAt: null }, { opensAt: { lte: new Date() } }] };
  const set = { ...setsVisibleTo(caller), ...(isStudent(caller) && hasOpened) };
  return { studentId: studentOf(caller), setProblem: { set } };
}

export async function findVariant(
  database: Transaction,
  caller: Caller,
  id: string,
): Promise<LoadedVariant> {
  const where = { id, ...variantsVisibleTo(caller) };
  const row = await database.variant.findFirst({ where, ...VARIANT_QUERY });
  if (!row) throw notFound();
  return row;
}

/** The id of the variant that this student has now for this problem. */
export async function findCurrentVariantId(
  database: Transaction,
  { studentId, setProblemId }: { studentId: string; setProblemId: string },
): Promise<string> {
  const current = await database.variant.findFirst({
    where: { studentId, setProblemId, isReplaced: false },
    select: { id: true },
  });
  if (!current) throw notFound();
  return current.id;
}
