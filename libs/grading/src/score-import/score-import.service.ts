import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, personOf } from '#accounts';
import {
  MATCH_SCORES,
  type StoredSet,
  changeSet,
  countedScoreSql,
  findSet,
  loadRoster,
  lockVariants,
  makeVariants,
  recount,
  refuseFile,
  studentsWithoutVariants,
} from '#courses';
import { MAX_ISSUES, counted } from '#engine';
import {
  Database,
  Prisma,
  RequestError,
  type Runner,
  ThreadPool,
  type Transaction,
  describeIssues,
  rowsAsJson,
} from '#platform';
import { assertGraded } from '../adjustments/assert-graded.js';
import { type CurrentScore, type ScorePlan, planScores } from './plan-scores.js';
import type { ScoreImport, ScoreImportQuery, TemplateQuery } from './score-import.schemas.js';
import { type TemplateStudent, WRITE_TEMPLATE } from './template.work.js';

/** Takes the points of a whole class from a spreadsheet, and stores them as overrides. */
@Injectable()
export class ScoreImportService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
    private readonly audit: AuditService,
  ) {}

  async template(
    caller: Caller,
    setId: string,
    { format }: TemplateQuery,
  ): Promise<{ title: string; content: string | Uint8Array }> {
    const set = await findSet(this.database, caller, setId);
    const students = await rowsAsJson<TemplateStudent>(
      this.database,
      Prisma.sql`SELECT id, name, email, student_number AS "studentNumber", login, section
        FROM (${countingStudents(set)}) students ORDER BY name, id`,
    );
    const problems = set.problems.map(({ position, points, isDropped, pool, poolPick }) => ({
      position,
      points,
      isDropped,
      pool,
      poolPick,
    }));
    const run = this.threads.for(personOf(caller));
    const content = await run(WRITE_TEMPLATE, { format, secret: set.secret, problems, students });
    return { title: set.title, content };
  }

  /** Stores every score of the file, or none if any line has an error. */
  async import(
    caller: Caller,
    setId: string,
    bytes: Uint8Array,
    { dryRun, reason, ...options }: ScoreImportQuery,
  ): Promise<ScoreImport> {
    const run = this.threads.for(personOf(caller));
    return changeSet(this.database, caller, setId, async (transaction, set) => {
      assertGraded(set);
      const problems = set.problems.map(({ position, points }) => ({ position, points }));
      const members = await loadRoster(transaction, set.courseId);
      const file = await run(MATCH_SCORES, { bytes, problems, options, members }).catch(refuseFile);
      await giveVariantsToLateJoiners(transaction, set, run);
      if (!dryRun) await lockVariants(transaction, setId, undefined);
      const variants = await transaction.$queryRaw<CurrentScore[]>`
        SELECT v.id, v.student_id AS "studentId", p.position, p.points, v.score
        FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
        WHERE p.set_id = ${setId} AND NOT v.is_replaced`;
      const excuses = await transaction.setGrade.findMany({ where: { setId, isExcused: true } });
      const plan = planScores(file, variants, new Set(excuses.map(({ studentId }) => studentId)));
      if (!dryRun) await this.store(transaction, caller, set, plan, reason);

      const scored = [...variants.filter(({ score }) => score !== null), ...changedRows(plan)];
      const scoredIds = new Set(scored.map(({ studentId }) => studentId));
      const students = await transaction.$queryRaw<{ id: string; name: string }[]>`
        SELECT id, name FROM (${countingStudents(set)}) students ORDER BY id`;
      return {
        imported: !dryRun,
        columns: file.columns.map(({ position, heading, points }) => ({
          position,
          heading,
          points,
        })),
        warnings: file.warnings,
        rows: plan.rows,
        unscored: students
          .filter(({ id }) => !scoredIds.has(id))
          .map(({ id, name }) => ({ studentId: id, name })),
      };
    });
  }

  private async store(
    transaction: Transaction,
    caller: Caller,
    set: StoredSet,
    plan: ScorePlan,
    reason: string,
  ): Promise<void> {
    assertNoErrors(plan);
    await transaction.$executeRaw`
      UPDATE variants v
      SET override = given.score, override_reason = ${reason},
        score = ${Prisma.raw(countedScoreSql('given.score', 'earned'))}
      FROM json_to_recordset(${JSON.stringify(plan.scores)}::json)
        AS given ("variantId" uuid, score float8)
      WHERE v.id = given."variantId"`;
    const rows = changedRows(plan);
    await recount(
      transaction,
      set,
      rows.map(({ studentId }) => studentId),
    );
    // Each student gets an entry of their own, which their export includes and their erasure deletes.
    await this.audit.recordAll(
      transaction,
      caller,
      rows.map(({ studentId, name, changes }) => ({
        courseId: set.courseId,
        action: 'grade.imported',
        subjectId: studentId,
        details: {
          member: name,
          set: set.title,
          changes: Object.fromEntries(
            changes.map(({ position, ...change }) => [`problem ${position}`, change]),
          ),
          reason,
        },
      })),
    );
  }
}

function countingStudents({ id: setId, courseId }: StoredSet): Prisma.Sql {
  return Prisma.sql`
    SELECT * FROM members m WHERE course_id = ${courseId} AND role = 'student' AND dropped_at IS NULL
      AND NOT EXISTS (SELECT FROM set_grades WHERE set_id = ${setId} AND student_id = m.id AND is_excused)`;
}

function changedRows({ rows }: ScorePlan): (ScorePlan['rows'][number] & { studentId: string })[] {
  return rows.flatMap(({ studentId, ...row }) =>
    studentId !== null && row.changes.length > 0 ? [{ ...row, studentId }] : [],
  );
}

/** A score is stored on a variant, which someone who joined after publishing may not have yet. */
async function giveVariantsToLateJoiners(
  transaction: Transaction,
  set: StoredSet,
  run: Runner,
): Promise<void> {
  const where = studentsWithoutVariants(set);
  const ids = (await transaction.member.findMany({ where, select: { id: true } })).map(
    ({ id }) => id,
  );
  while (ids.length > 0) ids.splice(0, (await makeVariants(transaction, set, ids, run)).length);
}

function assertNoErrors({ rows }: ScorePlan): void {
  const bad = rows.filter(({ errors }) => errors.length > 0);
  if (bad.length === 0) return;
  const issues = bad
    .flatMap(({ line, errors }) => errors.map((error) => ({ ...error, path: `Line ${line}` })))
    .slice(0, MAX_ISSUES);
  const code = 'bad-rows';
  const message = `Nothing was imported, because of ${counted(bad.length, 'line')}.`;
  throw new RequestError('invalid', code, describeIssues([{ code, message }, ...issues]), issues);
}
