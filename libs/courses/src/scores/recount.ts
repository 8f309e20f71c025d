import { Prisma, type ProblemSet, type Transaction } from '#platform';
import {
  bestOrLastOrderSql,
  countedScoreSql,
  earnedAtSql,
  scoreAfterCreditSql,
} from './scoring-rules.js';

type ScoredSet = Pick<ProblemSet, 'id' | 'scoring'>;

/** Of some students, or of all. */
export type Whose = readonly string[] | undefined;

function variantsOf(setId: string, whose: Whose): Prisma.Sql {
  return Prisma.sql`v.set_problem_id IN (SELECT id FROM set_problems WHERE set_id = ${setId})
    ${whose ? Prisma.sql`AND v.student_id = ANY(${whose}::uuid[])` : Prisma.empty}`;
}

/**
 * Makes new answers to these variants wait, and then be judged afresh. It comes before anything
 * that reads their scores in order to change them. The transaction must hold the set's lock.
 */
export async function lockVariants(
  transaction: Transaction,
  setId: string,
  whose: Whose,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE variants v SET terms_revision = terms_revision + 1 WHERE ${variantsOf(setId, whose)}`;
}

/**
 * A query for `variant_id`, `earned` and `earned_at`: what counts of each answered variant. An answer
 * too late to earn anything displaces none. `supposed` stands in for the stored scores, by submission.
 */
export function earnedScores(
  set: ScoredSet,
  whose: Whose,
  supposed: ReadonlyMap<string, number> = new Map(),
): Prisma.Sql {
  return Prisma.sql`
    SELECT DISTINCT ON (variant_id) variant_id, earned, earned_at FROM (
      SELECT s.variant_id, ${set.scoring}::text AS scoring,
        ${Prisma.raw(scoreAfterCreditSql('COALESCE(o.score, s.score)', 's.credit'))} AS earned,
        ${Prisma.raw(earnedAtSql('s.received_at', 's.credit'))} AS earned_at
      FROM variants v JOIN submissions s ON s.variant_id = v.id
      LEFT JOIN unnest(${[...supposed.keys()]}::uuid[], ${[...supposed.values()]}::float8[])
        AS o (id, score) ON o.id = s.id
      WHERE ${variantsOf(set.id, whose)}
    ) answers
    WHERE earned IS NOT NULL
    ORDER BY variant_id, ${Prisma.raw(bestOrLastOrderSql('scoring'))}`;
}

/** Brings the stored scores and points into line with the submissions. After `lockVariants`. */
export async function recount(
  transaction: Transaction,
  set: ScoredSet,
  whose: Whose,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE variants v
    SET earned = e.earned, earned_at = e.earned_at,
      score = ${Prisma.raw(countedScoreSql('v.override', 'e.earned'))}
    FROM (${earnedScores(set, whose)}) e
    WHERE v.id = e.variant_id AND (v.earned, v.earned_at) IS DISTINCT FROM (e.earned, e.earned_at)`;
  await transaction.$executeRaw`
    SELECT settle_grades(${set.id}::uuid, array_agg(DISTINCT v.student_id))
    FROM variants v WHERE ${variantsOf(set.id, whose)}`;
}
