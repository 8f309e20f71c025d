import { Prisma, type ProblemSet, type Transaction } from '#platform';
import {
  bestOrLastOrderSql,
  countedScoreSql,
  countsForVariantSql,
  earnedAtSql,
  scoreAfterCreditSql,
} from './scoring-rules.js';

type ScoredSet = Pick<ProblemSet, 'id' | 'scoring' | 'isPractice'>;

/** The ids of some students, or undefined for all students. */
export type StudentFilter = readonly string[] | undefined;

function variantsOf(setId: string, studentIds: StudentFilter): Prisma.Sql {
  return Prisma.sql`v.set_problem_id IN (SELECT id FROM set_problems WHERE set_id = ${setId})
    ${studentIds ? Prisma.sql`AND v.student_id = ANY(${studentIds}::uuid[])` : Prisma.empty}`;
}

/**
 * Locks these students' variants and raises their `terms_revision`. An answer that is being stored
 * meanwhile waits, sees the new revision, and is checked again under the new terms.
 *
 * Call this before reading scores in order to change them, with the set already locked.
 */
export async function lockVariants(
  transaction: Transaction,
  setId: string,
  studentIds: StudentFilter,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE variants v SET terms_revision = terms_revision + 1 WHERE ${variantsOf(setId, studentIds)}`;
}

/**
 * A query that gives `variant_id`, `earned` and `earned_at` of the answer that counts, for each
 * variant that a graded answer counts for. `previewScores` maps submission ids to scores to use
 * instead of the stored ones, which lets a regrade show its effect without changing anything.
 */
export function earnedScoresQuery(
  set: ScoredSet,
  studentIds: StudentFilter,
  previewScores: ReadonlyMap<string, number> = new Map(),
): Prisma.Sql {
  // Scores are looked up in a JSON object, because a join to a list is often planned as a nested loop.
  const previewed = JSON.stringify(Object.fromEntries(previewScores));
  const score =
    previewScores.size === 0
      ? Prisma.sql`s.score`
      : Prisma.sql`COALESCE((${previewed}::jsonb ->> s.id::text)::float8, s.score)`;
  return Prisma.sql`
    SELECT DISTINCT ON (variant_id) variant_id, earned, earned_at FROM (
      SELECT ${Prisma.raw(countsForVariantSql('v', set.isPractice))} AS variant_id,
        ${set.scoring}::text AS scoring,
        ${Prisma.raw(scoreAfterCreditSql('o.score', 's.credit'))} AS earned,
        ${Prisma.raw(earnedAtSql('s.received_at', 's.credit'))} AS earned_at
      FROM variants v JOIN submissions s ON s.variant_id = v.id
      CROSS JOIN LATERAL (SELECT ${score} AS score) o
      WHERE ${variantsOf(set.id, studentIds)} AND NOT v.is_void
    ) answers
    WHERE earned IS NOT NULL
    ORDER BY variant_id, ${Prisma.raw(bestOrLastOrderSql('scoring'))}`;
}

/**
 * Recomputes the variants' scores and the set's points from the submissions. Call `lockVariants`
 * first.
 */
export async function recount(
  transaction: Transaction,
  set: ScoredSet,
  studentIds: StudentFilter,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE variants v
    SET earned = e.earned, earned_at = e.earned_at,
      score = ${Prisma.raw(countedScoreSql('v.override', 'e.earned'))}
    FROM (${earnedScoresQuery(set, studentIds)}) e
    WHERE v.id = e.variant_id AND (v.earned, v.earned_at) IS DISTINCT FROM (e.earned, e.earned_at)`;
  await transaction.$executeRaw`
    SELECT settle_grades(${set.id}::uuid, array_agg(DISTINCT v.student_id))
    FROM variants v WHERE ${variantsOf(set.id, studentIds)}`;
}
