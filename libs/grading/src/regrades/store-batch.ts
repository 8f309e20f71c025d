import { type StoredSet, countedScoreSql, earnedScores, lockVariants, recount } from '#courses';
import { Prisma, type Regrade, type Transaction } from '#platform';
import { gradeLate } from '../submissions/submission.store.js';
import type { Batch, Remark } from './mark-again.js';

/** Records who moves and, if the regrade is being applied, moves them. The transaction holds the set. */
export async function storeBatch(
  transaction: Transaction,
  set: StoredSet,
  regrade: Regrade,
  { studentIds, remarks, confirmed }: Batch,
): Promise<void> {
  const isApplying = regrade.status === 'applying';
  if (isApplying) {
    await transaction.$executeRaw`
      UPDATE submissions s SET grader_version = c.version
      FROM unnest(${confirmed.map(({ id }) => id)}::uuid[],
        ${confirmed.map(({ graderVersion }) => graderVersion)}::int[]) AS c (id, version)
      WHERE s.id = c.id`;
  }
  if (remarks.length === 0) return;

  if (isApplying) await lockVariants(transaction, set.id, studentIds);
  if (!set.isPractice) await recordMoves(transaction, set, regrade, studentIds, remarks);
  if (!isApplying) return;
  await replaceGrades(
    transaction,
    regrade,
    remarks.filter(({ oldScore }) => oldScore !== null),
  );
  for (const remark of remarks) {
    if (remark.oldScore === null) await gradeLate(transaction, remark.id, remark);
  }
  await recount(transaction, set, studentIds);
}

function newScore({ grade, oldScore }: Remark, neverLower: boolean): number {
  return neverLower ? Math.max(grade.score, oldScore ?? 0) : grade.score;
}

/** Counts by the very query that a recount uses, so that a preview is what applying it gives. */
async function recordMoves(
  transaction: Transaction,
  set: StoredSet,
  { id }: Regrade,
  studentIds: string[],
  remarks: Remark[],
): Promise<void> {
  const supposing = (neverLower: boolean): Prisma.Sql =>
    earnedScores(
      set,
      studentIds,
      new Map(remarks.map((remark) => [remark.id, newScore(remark, neverLower)])),
    );
  // The sum that `settle_grades` stores, except that a student without any score gets 0.
  const points = (earned: string): Prisma.Sql => {
    const score = Prisma.raw(countedScoreSql('v.override', earned));
    return Prisma.sql`round(sum(p.points::numeric * COALESCE(${score}, 0)::numeric), 2)`;
  };
  await transaction.$executeRaw`
    WITH plain AS MATERIALIZED (${supposing(false)}), kept AS MATERIALIZED (${supposing(true)})
    INSERT INTO regrade_moves (regrade_id, student_id, before, after, after_never_lower)
    SELECT ${id}::uuid, * FROM (
      SELECT v.student_id, ${points('v.earned')} AS before, ${points('plain.earned')} AS after,
        ${points('kept.earned')} AS after_never_lower
      FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
      LEFT JOIN plain ON plain.variant_id = v.id
      LEFT JOIN kept ON kept.variant_id = v.id
      WHERE p.set_id = ${set.id} AND NOT p.is_dropped AND v.student_id = ANY(${studentIds}::uuid[])
      GROUP BY v.student_id
    ) totals WHERE after <> before OR after_never_lower <> before`;
}

async function replaceGrades(
  transaction: Transaction,
  regrade: Regrade,
  remarks: Remark[],
): Promise<void> {
  const ids = remarks.map(({ id }) => id);
  await transaction.$executeRaw`
    INSERT INTO past_grades (submission_id, regrade_id, grade, score, grader_version, replaced_at)
    SELECT id, ${regrade.id}, grade, score, grader_version, ${new Date()}
    FROM submissions WHERE id = ANY(${ids}::uuid[])`;
  await transaction.$executeRaw`
    WITH replaced AS (
      UPDATE submissions s
      SET grade = r.grade, score = r.score, fingerprint = r.fingerprint, grader_version = r.version
      FROM unnest(${ids}::uuid[], ${remarks.map(({ grade }) => JSON.stringify(grade))}::text[],
        ${remarks.map((remark) => newScore(remark, regrade.neverLower === true))}::float8[],
        ${remarks.map(({ fingerprint }) => fingerprint)}::text[],
        ${remarks.map(({ graderVersion }) => graderVersion)}::int[]
      ) AS r (id, grade, score, fingerprint, version)
      WHERE s.id = r.id RETURNING s.id, s.variant_id, s.fingerprint
    )
    UPDATE variants v SET last_answer = r.fingerprint FROM replaced r
    WHERE v.id = r.variant_id AND v.last_submission_id = r.id AND v.last_answer <> r.fingerprint`;
}
