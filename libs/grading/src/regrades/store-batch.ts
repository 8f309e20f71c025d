import {
  type StoredSet,
  countedScoreSql,
  earnedScoresQuery,
  lockVariants,
  recount,
} from '#courses';
import type { Grade } from '#engine';
import { Prisma, type Regrade, type Transaction, parseStoredJson } from '#platform';
import { gradeUnscored } from '../submissions/submission.store.js';

/** A submission whose new marks or score differ from the stored ones. */
interface ChangedGrade {
  id: string;
  studentId: string;
  score: number;
  /** Null if it is unscored. */
  oldScore: number | null;
}

/**
 * Records whose points the new grades of these submissions would change. If the regrade is being
 * applied, it also stores them and recounts. Returns how many differ. The set must be locked.
 */
export async function storeBatch(
  transaction: Transaction,
  set: StoredSet,
  regrade: Regrade,
  submissionIds: string[],
): Promise<number> {
  const found = await transaction.$queryRaw<(ChangedGrade & { isChanged: boolean })[]>`
    SELECT s.id, (SELECT student_id FROM variants WHERE id = s.variant_id) AS "studentId", n.score,
      s.score AS "oldScore", n.score IS NOT NULL AS "isChanged"
    FROM unnest(${submissionIds}::uuid[]) wanted,
      LATERAL (SELECT * FROM new_grades WHERE submission_id = wanted AND regrade_id = ${regrade.id} LIMIT 1) n,
      LATERAL (SELECT * FROM submissions WHERE id = wanted LIMIT 1) s
    WHERE n.score IS NOT NULL OR n.grader_version IS DISTINCT FROM s.grader_version`;
  const changedGrades = found.filter(({ isChanged }) => isChanged);
  const isApplying = regrade.status === 'applying';
  if (isApplying && changedGrades.length < found.length) {
    await transaction.$executeRaw`
      UPDATE submissions s SET grader_version = n.grader_version FROM new_grades n
      WHERE n.regrade_id = ${regrade.id} AND n.score IS NULL AND s.id = n.submission_id
        AND n.submission_id = ANY(${found.map(({ id }) => id)}::uuid[])`;
  }
  if (changedGrades.length === 0) return 0;

  const studentIds = [...new Set(changedGrades.map(({ studentId }) => studentId))];
  if (isApplying) await lockVariants(transaction, set.id, studentIds);
  if (!set.isPractice)
    await recordPointChanges(transaction, set, regrade, studentIds, changedGrades);
  if (!isApplying) return changedGrades.length;
  await replaceGrades(
    transaction,
    regrade,
    changedGrades.filter(({ oldScore }) => oldScore !== null),
  );
  for (const { id, oldScore } of changedGrades) {
    if (oldScore === null) await giveFirstGrade(transaction, set, regrade, id);
  }
  await recount(transaction, set, studentIds);
  return changedGrades.length;
}

function newScore({ score, oldScore }: ChangedGrade, neverLower: boolean): number {
  return neverLower ? Math.max(score, oldScore ?? 0) : score;
}

async function giveFirstGrade(
  transaction: Transaction,
  set: StoredSet,
  { id: regradeId }: Regrade,
  submissionId: string,
): Promise<void> {
  const found = await transaction.newGrade.findFirst({ where: { submissionId, regradeId } });
  if (!found?.grade || !found.fingerprint) return;
  await gradeUnscored(transaction, set, submissionId, {
    outcome: 'graded',
    grade: parseStoredJson<Grade>(found.grade),
    fingerprint: found.fingerprint,
    graderVersion: found.graderVersion,
  });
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
  // A JSON object by variant, because a join to these rows is often planned as a nested loop.
  const earnedAfterRegrade = (neverLower: boolean): Prisma.Sql => {
    const scores = changedGrades.map(
      (change) => [change.id, newScore(change, neverLower)] as const,
    );
    return Prisma.sql`SELECT jsonb_object_agg(variant_id, earned) AS earned
      FROM (${earnedScoresQuery(set, studentIds, new Map(scores))}) e`;
  };
  const earnedIn = (name: string): string =>
    `((SELECT earned FROM ${name}) ->> v.id::text)::float8`;
  // The sum that `settle_grades` stores, except that a student without any score gets 0.
  const points = (earned: string): Prisma.Sql => {
    const score = Prisma.raw(countedScoreSql('v.override', earned));
    return Prisma.sql`round(sum(p.points::numeric * COALESCE(${score}, 0)::numeric), 2)`;
  };
  await transaction.$executeRaw`
    WITH plain AS MATERIALIZED (${earnedAfterRegrade(false)}), kept AS MATERIALIZED (${earnedAfterRegrade(true)})
    INSERT INTO regrade_moves (regrade_id, student_id, before, after, after_never_lower)
    SELECT ${id}::uuid, * FROM (
      SELECT v.student_id, ${points('v.earned')} AS before, ${points(earnedIn('plain'))} AS after,
        ${points(earnedIn('kept'))} AS after_never_lower
      FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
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
      SET grade = n.grade, score = r.score, fingerprint = n.fingerprint, grader_version = n.grader_version
      FROM unnest(${ids}::uuid[],
        ${changedGrades.map((change) => newScore(change, regrade.neverLower === true))}::float8[]
      ) AS r (id, score),
      LATERAL (SELECT * FROM new_grades WHERE submission_id = r.id AND regrade_id = ${regrade.id} LIMIT 1) n
      WHERE s.id = r.id AND s.id = ANY(${ids}::uuid[]) RETURNING s.id, s.variant_id, s.fingerprint
    )
    UPDATE variants v SET last_answer = r.fingerprint FROM replaced r
    WHERE v.id = r.variant_id AND v.last_submission_id = r.id AND v.last_answer <> r.fingerprint`;
}
