import { type Database, type Regrade, yieldToEventLoop } from '#platform';
import { type Graded, assess } from '../submissions/assess.js';

const BATCH_STUDENTS = 40;
/** A batch ends, after a whole student, once its answers and their grades weigh this much. */
const BATCH_BYTES = 16 * 1024 * 1024;

/** A submission whose marks or score have come out otherwise than they are stored. */
export interface Remark extends Graded {
  id: string;
  /** Null if it was unscored. */
  oldScore: number | null;
}

export interface Batch {
  /** Empty when there are no more. */
  studentIds: string[];
  remarks: Remark[];
  /** Submissions whose marks stand, although a newer grader has made them. */
  confirmed: { id: string; graderVersion: number }[];
  marked: number;
  skipped: number;
}

interface Weight {
  id: string;
  studentId: string;
  bytes: number;
}

interface Stored {
  id: string;
  problem: string;
  body: Uint8Array;
  grade: string | null;
  score: number | null;
  graderVersion: number | null;
}

/** Marks the next students' submissions from their bytes. It holds no lock and stores nothing. */
export async function markAgain(database: Database, regrade: Regrade): Promise<Batch> {
  const batch: Batch = { studentIds: [], remarks: [], confirmed: [], marked: 0, skipped: 0 };
  const weights = await nextSubmissions(database, regrade);
  let unread: string[] = [];
  let unreadBytes = 0;
  let isFull = false;
  for (const { id, studentId, bytes } of weights) {
    if (studentId !== batch.studentIds.at(-1)) {
      if (isFull) break;
      batch.studentIds.push(studentId);
    }
    unread.push(id);
    if ((unreadBytes += bytes) < BATCH_BYTES) continue;
    await mark(database, regrade, unread, batch);
    [unread, unreadBytes, isFull] = [[], 0, true];
  }
  await mark(database, regrade, unread, batch);
  return batch;
}

async function nextSubmissions(
  database: Database,
  { setId, doneThrough }: Regrade,
): Promise<Weight[]> {
  const students = await database.member.findMany({
    where: {
      id: { gt: doneThrough ?? undefined },
      course: { problemSets: { some: { id: setId } } },
      variants: { some: { setProblem: { setId }, submissions: { some: {} } } },
    },
    select: { id: true },
    orderBy: { id: 'asc' },
    take: BATCH_STUDENTS,
  });
  return database.$queryRaw<Weight[]>`
    SELECT s.id, v.student_id AS "studentId",
      octet_length(s.body) + COALESCE(octet_length(s.grade), 0) AS bytes
    FROM set_problems p
    JOIN variants v ON v.set_problem_id = p.id
    JOIN submissions s ON s.variant_id = v.id
    WHERE p.set_id = ${setId} AND v.student_id = ANY(${students.map(({ id }) => id)}::uuid[])
    ORDER BY v.student_id, s.id`;
}

async function mark(
  database: Database,
  { carriedCredit }: Regrade,
  ids: string[],
  batch: Batch,
): Promise<void> {
  const rows = await database.prepared<Stored>`
    SELECT s.id, v.problem, s.body, s.grade, s.score, s.grader_version AS "graderVersion"
    FROM submissions s JOIN variants v ON v.id = s.variant_id
    WHERE s.id = ANY(${ids}::uuid[]) ORDER BY s.id`;
  for (const { id, problem, body, grade, score, graderVersion } of rows) {
    await yieldToEventLoop();
    batch.marked++;
    const now = await assess(problem, body, { carriedCredit });
    if (now.outcome !== 'graded') batch.skipped++;
    else if (now.grade.score !== score || JSON.stringify(now.grade) !== grade) {
      batch.remarks.push({ ...now, id, oldScore: score });
    } else if (now.graderVersion !== graderVersion) {
      batch.confirmed.push({ id, graderVersion: now.graderVersion });
    }
  }
}
