import { type Caller, studentOf } from '#accounts';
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

/**
 * The guard for all that belongs to a variant: its problem, pictures, draft, answers and solution.
 * For a student it is the rule of `whyProblemsAreHidden`, as a filter.
 */
export function variantsVisibleTo(caller: Caller): Prisma.VariantWhereInput {
  const studentId = studentOf(caller);
  const set = { ...setsVisibleTo(caller), ...(studentId !== undefined && shownTo(studentId)) };
  return { studentId, setProblem: { set } };
}

function shownTo(studentId: string): Prisma.ProblemSetWhereInput {
  const past = { lte: new Date() };
  const own = (where: Prisma.ExtensionWhereInput): Prisma.ProblemSetWhereInput => ({
    extensions: { some: { studentId, ...where } },
  });
  const hasOpened = [
    { OR: [{ opensAt: null }, { opensAt: past }], NOT: own({ sectionOpensAt: { not: null } }) },
    own({ sectionOpensAt: past }),
  ];
  return {
    OR: [
      { timeLimitMinutes: null, OR: hasOpened },
      { timeLimitMinutes: { not: null }, ...own({ startedAt: { not: null } }) },
    ],
  };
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
