import { type Database, Prisma, type Transaction } from '#platform';
import type { ScoreRow } from '../rows.js';

/** Statements that change many scores run one at a time, because two at once could deadlock. */
async function lockScores(transaction: Transaction): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('lti_scores'))`;
}

/**
 * Queues the grades that the `grades` query selects, for every column that they go to. A version
 * that a column has had queued already is queued again only if it has one of the `statuses`.
 */
function queueGrades(
  database: Database,
  grades: Prisma.Sql,
  statuses: ScoreRow['status'][],
): Promise<void> {
  return database.$transaction(async (transaction) => {
    await lockScores(transaction);
    await transaction.$executeRaw`
      WITH noted AS (${grades})
      INSERT INTO lti_scores AS s (assignment_id, enrolment_id, platform_id, version, due_at)
      SELECT r.assignment_id, r.enrolment_id, r.platform_id, g.version, ${new Date()}
      FROM (SELECT DISTINCT set_id, student_id FROM noted) n
      JOIN set_grades g USING (set_id, student_id) JOIN lti_routes r USING (set_id, student_id)
      JOIN lti_assignments a ON a.id = r.assignment_id
      WHERE g.version > 0 AND NOT a.is_off
      ON CONFLICT (assignment_id, enrolment_id) DO UPDATE
      SET version = EXCLUDED.version, due_at = EXCLUDED.due_at, status = 'pending', reason = NULL,
        attempts = 0, revision = s.revision + 1, difference = NULL, is_kept = false
      WHERE s.version <> EXCLUDED.version OR s.status::text = ANY(${statuses}::text[])`;
  });
}

/**
 * Queues the grades that database triggers have marked as changed. This runs every few seconds, so
 * it first checks cheaply whether there are any.
 */
export async function queueChangedGrades(database: Database): Promise<void> {
  if (!(await database.ltiGradeChange.findFirst())) return;
  await queueGrades(
    database,
    Prisma.sql`DELETE FROM lti_grade_changes RETURNING set_id, student_id`,
    ['pending', 'held', 'failed'],
  );
}

/** Queues the grades that a column of this set has not been offered yet. */
export function queueGradesOfSet(database: Database, setId: string): Promise<void> {
  return queueGrades(
    database,
    Prisma.sql`SELECT set_id, student_id FROM set_grades WHERE set_id = ${setId}`,
    [],
  );
}

/** Has all of a student's grades queued. They may have had grades before they joined a section. */
export async function markGradesChanged(
  transaction: Transaction,
  studentId: string,
): Promise<void> {
  await transaction.$executeRaw`
    INSERT INTO lti_grade_changes (set_id, student_id)
    SELECT g.set_id, g.student_id FROM members m
    JOIN problem_sets s ON s.course_id = m.course_id
    JOIN set_grades g ON g.set_id = s.id AND g.student_id = m.id WHERE m.id = ${studentId}`;
}

export async function changeScores(
  transaction: Transaction,
  where: Prisma.LtiScoreWhereInput,
  data: Prisma.LtiScoreUpdateManyMutationInput,
): Promise<void> {
  await lockScores(transaction);
  await transaction.ltiScore.updateMany({ where, data });
}

/** The change that queues a score again, whatever its status. */
export function requeued(): Prisma.LtiScoreUpdateManyMutationInput {
  return {
    status: 'pending',
    reason: null,
    difference: null,
    isKept: false,
    attempts: 0,
    dueAt: new Date(),
    revision: { increment: 1 },
  };
}

/**
 * For a column that is to show other grades than before. Each grade that we put there is replaced,
 * or cleared if the student has none now.
 */
export function replaceScores(transaction: Transaction, assignmentId: string): Promise<void> {
  const data = { ...requeued(), version: 0, mayOverwrite: false, submittedAt: null };
  return changeScores(transaction, { assignmentId }, data);
}
