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
import { counted } from '#engine';
import {
  Database,
  type JsonBytes,
  Prisma,
  RequestError,
  type Runner,
  ThreadPool,
  type Transaction,
  describeIssues,
  mapInSteps,
  rowsAsJson,
} from '#platform';
import { assertGraded } from '../adjustments/assert-graded.js';
import { type ChangedRow, PREPARE_SCORES, type PreparedScores } from './import.work.js';
import type { CurrentScore } from './plan-scores.js';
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
  ): Promise<JsonBytes<ScoreImport>> {
    const run = this.threads.for(personOf(caller));
    return changeSet(this.database, caller, setId, async (transaction, set) => {
      assertGraded(set);
      const problems = set.problems.map(({ position, points }) => ({ position, points }));
      const members = await loadRoster(transaction, set.courseId);
      const file = await run(MATCH_SCORES, { bytes, problems, options, members }).catch(refuseFile);
      await giveVariantsToLateJoiners(transaction, set, run);
      if (!dryRun) await lockVariants(transaction, setId, undefined);
      const prepared = await run(PREPARE_SCORES, {
        dryRun,
        file,
        variants: await rowsAsJson<CurrentScore>(
          transaction,
          Prisma.sql`SELECT v.id, v.student_id AS "studentId", p.position, p.points, v.score
            FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
            WHERE p.set_id = ${setId} AND NOT v.is_replaced`,
        ),
        excused: await rowsAsJson<{ id: string }>(
          transaction,
          Prisma.sql`SELECT student_id AS id FROM set_grades WHERE set_id = ${setId} AND is_excused`,
        ),
        students: await rowsAsJson<{ id: string; name: string }>(
          transaction,
          Prisma.sql`SELECT id, name FROM (${countingStudents(set)}) students ORDER BY id`,
        ),
      });
      if (!dryRun) await this.store(transaction, caller, set, prepared, reason);
      return prepared.report;
    });
  }

  private async store(
    transaction: Transaction,
    caller: Caller,
    set: StoredSet,
    prepared: PreparedScores,
    reason: string,
  ): Promise<void> {
    assertNoErrors(prepared);
    await transaction.$executeRaw`
      UPDATE variants v
      SET override = given.score, override_reason = ${reason},
        score = ${Prisma.raw(countedScoreSql('given.score', 'earned'))}
      FROM json_to_recordset(${prepared.scores}::text::json)
        AS given ("variantId" uuid, score float8)
      WHERE v.id = given."variantId"`;
    const rows = await mapInSteps(prepared.changed, (row) => JSON.parse(row) as ChangedRow);
    await recount(
      transaction,
      set,
      rows.map(({ studentId }) => studentId),
    );
    // Each student gets an entry of their own, which their export includes and their erasure deletes.
    await this.audit.recordAll(
      transaction,
      caller,
      await mapInSteps(rows, ({ studentId, name, changes }) => ({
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

function assertNoErrors({ badLines, issues }: PreparedScores): void {
  if (badLines === 0) return;
  const code = 'bad-rows';
  const message = `Nothing was imported, because of ${counted(badLines, 'line')}.`;
  throw new RequestError('invalid', code, describeIssues([{ code, message }, ...issues]), issues);
}
