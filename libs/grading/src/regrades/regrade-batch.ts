import { type Database, type Regrade, runHere, yieldToEventLoop } from '#platform';
import { gradeSafely } from '../submissions/grade-safely.js';
import type { GradedAnswer } from '../submissions/grade.work.js';

const BATCH_STUDENTS = 40;
/** Once a batch's answers and grades reach this size, it ends with the current student. */
const BATCH_BYTES = 16 * 1024 * 1024;

/** The new grade of a submission whose marks or score differ from the stored ones. */
export interface ChangedGrade extends GradedAnswer {
  id: string;
  /** Null if it was unscored. */
  oldScore: number | null;
}

export interface RegradeBatch {
  /** Empty when no students are left, which ends the regrade. */
  studentIds: string[];
  changedGrades: ChangedGrade[];
  /**
   * Submissions that a different grader version marked the same. Only the version needs storing.
   */
  unchanged: { id: string; graderVersion: number }[];
  marked: number;
  skipped: number;
}

interface SubmissionSize {
  id: string;
  studentId: string;
  bytes: number;
}

interface SubmissionRow {
  id: string;
  problem: string;
  grade: string | null;
  score: number | null;
  graderVersion: number | null;
}

/**
 * Grades the next students' submissions again, from the bytes they sent. It takes no lock and
 * stores nothing; `storeBatch` does that.
 */
export async function regradeNextBatch(
  database: Database,
  regrade: Regrade,
): Promise<RegradeBatch> {
  const batch: RegradeBatch = {
    studentIds: [],
    changedGrades: [],
    unchanged: [],
    marked: 0,
    skipped: 0,
  };
  const sizes = await nextSubmissions(database, regrade);
  let pendingIds: string[] = [];
  let pendingBytes = 0;
  let isFull = false;
  for (const { id, studentId, bytes } of sizes) {
    if (studentId !== batch.studentIds.at(-1)) {
      if (isFull) break;
      batch.studentIds.push(studentId);
    }
    pendingIds.push(id);
    if ((pendingBytes += bytes) < BATCH_BYTES) continue;
    await regradeInto(database, regrade, pendingIds, batch);
    [pendingIds, pendingBytes, isFull] = [[], 0, true];
  }
  await regradeInto(database, regrade, pendingIds, batch);
  return batch;
}

async function nextSubmissions(
  database: Database,
  { setId, position, doneThrough }: Regrade,
): Promise<SubmissionSize[]> {
  const students = await database.member.findMany({
    where: {
      id: { gt: doneThrough ?? undefined },
      course: { problemSets: { some: { id: setId } } },
      variants: {
        some: { setProblem: { setId, position: position ?? undefined }, submissions: { some: {} } },
      },
    },
    select: { id: true },
    orderBy: { id: 'asc' },
    take: BATCH_STUDENTS,
  });
  return database.$queryRaw<SubmissionSize[]>`
    SELECT s.id, v.student_id AS "studentId",
      octet_length(s.body) + COALESCE(octet_length(s.grade), 0) AS bytes
    FROM set_problems p
    JOIN variants v ON v.set_problem_id = p.id
    JOIN submissions s ON s.variant_id = v.id
    WHERE p.set_id = ${setId} AND v.student_id = ANY(${students.map(({ id }) => id)}::uuid[])
      AND p.position = COALESCE(${position}::int, p.position)
    ORDER BY v.student_id, s.id`;
}

async function regradeInto(
  database: Database,
  regrade: Regrade,
  ids: string[],
  batch: RegradeBatch,
): Promise<void> {
  const rows = await database.prepared<SubmissionRow>`
    SELECT s.id, v.problem, s.grade, s.score, s.grader_version AS "graderVersion"
    FROM submissions s JOIN variants v ON v.id = s.variant_id
    WHERE s.id = ANY(${ids}::uuid[]) ORDER BY s.id`;
  const bodies = await database.bytes.load('body', ids);
  for (const { id, problem, grade, score, graderVersion } of rows) {
    const body = bodies.get(id);
    if (!body) continue;
    await yieldToEventLoop();
    batch.marked++;
    const result = await gradeSafely(runHere, { problem, body, isNew: false }, regrade);
    if (result.outcome !== 'graded') batch.skipped++;
    else if (result.grade.score !== score || JSON.stringify(result.grade) !== grade) {
      batch.changedGrades.push({ ...result, id, oldScore: score });
    } else if (result.graderVersion !== graderVersion) {
      batch.unchanged.push({ id, graderVersion: result.graderVersion });
    }
  }
}
