import { type Database, Prisma, type Transaction } from '#platform';

/** Runs statements that change many scores one at a time, because two at once could deadlock. */
function withScoresLock(
  database: Database,
  change: (transaction: Transaction) => Promise<unknown>,
): Promise<void> {
  return database.$transaction(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('lti_scores'))`;
    await change(transaction);
  });
}

/**
 * Queues the grades that the `grades` query selects, for every column that they go to. A grade is
 * skipped if that same version of it has already been sent to the column.
 */
function queueGrades(database: Database, grades: Prisma.Sql): Promise<void> {
  return withScoresLock(
    database,
    (transaction) => transaction.$executeRaw`
      WITH noted AS (${grades})
      INSERT INTO lti_scores AS s (assignment_id, enrolment_id, platform_id, version, due_at)
      SELECT r.assignment_id, r.enrolment_id, r.platform_id, g.version, ${new Date()}
      FROM (SELECT DISTINCT set_id, student_id FROM noted) n
      JOIN set_grades g USING (set_id, student_id) JOIN lti_routes r USING (set_id, student_id)
      WHERE g.version > 0
      ON CONFLICT (assignment_id, enrolment_id) DO UPDATE
      SET version = EXCLUDED.version, due_at = EXCLUDED.due_at, status = 'pending', reason = NULL,
        attempts = 0, revision = s.revision + 1, is_repaired = false
      WHERE s.version <> EXCLUDED.version OR s.status IN ('pending', 'held', 'failed')`,
  );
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
  );
}

export function queueGradesOfSet(database: Database, setId: string): Promise<void> {
  return queueGrades(
    database,
    Prisma.sql`SELECT set_id, student_id FROM set_grades WHERE set_id = ${setId}`,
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

/**
 * Queues these scores again, whatever their status. `isRepaired` marks a resend by the reconciler.
 */
export function resendScores(
  database: Database,
  where: Prisma.LtiScoreWhereInput,
  isRepaired = false,
): Promise<void> {
  const data = { status: 'pending', reason: null, attempts: 0, dueAt: new Date() } as const;
  return withScoresLock(database, ({ ltiScore }) =>
    ltiScore.updateMany({ where, data: { ...data, isRepaired, revision: { increment: 1 } } }),
  );
}
