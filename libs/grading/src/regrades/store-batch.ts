import {
  type StoredSet,
  countedScoreSql,
  earnedScoresQuery,
  lockVariants,
  recount,
} from '#courses';
import { Prisma, type Regrade, type Transaction } from '#platform';
import { gradeUnscored } from '../submissions/submission.store.js';
import type { RegradeBatch, ChangedGrade } from './regrade-batch.js';

/**
 * Records whose points would change. If the regrade is being applied, it also stores the new grades
 * and recounts. The set must be locked.
 */
export async function storeBatch(
  transaction: Transaction,
  set: StoredSet,
  regrade: Regrade,
  { studentIds, changedGrades, unchanged }: RegradeBatch,
): Promise<void> {
  const isApplying = regrade.status === 'applying';
  if (isApplying) {
    await transaction.$executeRaw`
      UPDATE submissions s SET grader_version = c.version
      FROM unnest(${unchanged.map(({ id }) => id)}::uuid[],
        ${unchanged.map(({ graderVersion }) => graderVersion)}::int[]) AS c (id, version)
      WHERE s.id = c.id`;
  }
  if (changedGrades.length === 0) return;

  if (isApplying) await lockVariants(transaction, set.id, studentIds);
  if (!set.isPractice)
    await recordPointChanges(transaction, set, regrade, studentIds, changedGrades);
  if (!isApplying) return;
  await replaceGrades(
    transaction,
    regrade,
    changedGrades.filter(({ oldScore }) => oldScore !== null),
  );
  for (const change of changedGrades) {
    if (change.oldScore === null) await gradeUnscored(transaction, set, change.id, change);
  }
  await recount(transaction, set, studentIds);
}

function newScore({ grade, oldScore }: ChangedGrade, neverLower: boolean): number {
  return neverLower ? Math.max(grade.score, oldScore ?? 0) : grade.score;
}

/**
 * Uses the same query as `recount`, so that a preview shows exactly what applying it would give.
 */
async function recordPointChanges(
  transaction: Transaction,
  set: StoredSet,
  { id }: Regrade,
  studentIds: string[],
  changedGrades: ChangedGrade[],
): Promise<void> {
  const earnedAfterRegrade = (neverLower: boolean): Prisma.Sql =>
    earnedScoresQuery(
      set,
      studentIds,
      new Map(changedGrades.map((change) => [change.id, newScore(change, neverLower)])),
    );
  // The sum that `settle_grades` stores, except that a student without any score gets 0.
  const points = (earned: string): Prisma.Sql => {
    const score = Prisma.raw(countedScoreSql('v.override', earned));
    return Prisma.sql`round(sum(p.points::numeric * COALESCE(${score}, 0)::numeric), 2)`;
  };
  await transaction.$executeRaw`
    WITH plain AS MATERIALIZED (${earnedAfterRegrade(false)}), kept AS MATERIALIZED (${earnedAfterRegrade(true)})
    INSERT INTO regrade_moves (regrade_id, student_id, before, after, after_never_lower)
    SELECT ${id}::uuid, * FROM (
      SELECT v.student_id, ${points('v.earned')} AS before, ${points('plain.earned')} AS after,
        ${points('kept.earned')} AS after_never_lower
      FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
      LEFT JOIN plain ON plain.variant_id = v.id
      LEFT JOIN kept ON kept.variant_id = v.id
      WHERE p.set_id = ${set.id} AND NOT p.is_dropped AND v.student_id = ANY(${studentIds}::uuid[])
        AND v.student_id NOT IN (SELECT student_id FROM set_grades WHERE set_id = ${set.id} AND is_excused)
      GROUP BY v.student_id
    ) totals WHERE after <> before OR after_never_lower <> before`;
}

async function replaceGrades(
  transaction: Transaction,
  regrade: Regrade,
  changedGrades: ChangedGrade[],
): Promise<void> {
  const ids = changedGrades.map(({ id }) => id);
  await transaction.$executeRaw`
    INSERT INTO past_grades (submission_id, regrade_id, grade, score, grader_version, replaced_at)
    SELECT id, ${regrade.id}, grade, score, grader_version, ${new Date()}
    FROM submissions WHERE id = ANY(${ids}::uuid[])`;
  await transaction.$executeRaw`
    WITH replaced AS (
      UPDATE submissions s
      SET grade = r.grade, score = r.score, fingerprint = r.fingerprint, grader_version = r.version
      FROM unnest(${ids}::uuid[], ${changedGrades.map(({ grade }) => JSON.stringify(grade))}::text[],
        ${changedGrades.map((change) => newScore(change, regrade.neverLower === true))}::float8[],
        ${changedGrades.map(({ fingerprint }) => fingerprint)}::text[],
        ${changedGrades.map(({ graderVersion }) => graderVersion)}::int[]
      ) AS r (id, grade, score, fingerprint, version)
      WHERE s.id = r.id RETURNING s.id, s.variant_id, s.fingerprint
    )
    UPDATE variants v SET last_answer = r.fingerprint FROM replaced r
    WHERE v.id = r.variant_id AND v.last_submission_id = r.id AND v.last_answer <> r.fingerprint`;
}
