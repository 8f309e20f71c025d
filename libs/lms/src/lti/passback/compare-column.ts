import { type SetWithTimeZone, loadTerms } from '#courses';
import type { Database } from '#platform';
import type { AssignmentRow, PlatformRow, ScoreRow } from '../rows.js';
import { compareResult, differing, mustAsk } from './differences.js';
import type { Result } from './line-items.js';
import { requeued } from './queue-scores.js';
import { type SetGrade, shareOf, timeForCanvas } from './score-message.js';

/** If at least this many grades, and this share of a column's, are gone, it was wiped. */
const WIPED = { grades: 2, share: 0.8 };
const NOTHING_SENT = { sentShares: [], triedShares: [], sentMaximum: null };

/** A column's results, and when we began to read them. */
export interface Reading {
  results: Map<string, Result>;
  startedAt: Date;
}

interface Student extends SetGrade {
  enrolmentId: string;
  studentId: string;
  sub: string;
  version: number | null;
}

/**
 * Whether nearly all the grades that we sent have vanished. Students who have left count too,
 * because a course reset often removes them as well.
 */
export async function isWiped(
  database: Database,
  assignmentId: string,
  { results, startedAt }: Reading,
): Promise<boolean> {
  const sent = await database.ltiScore.findMany({
    where: {
      assignmentId,
      sentAt: { lt: startedAt },
      sentShares: { isEmpty: false },
      triedShares: { isEmpty: true },
      isKept: false,
      mayOverwrite: false,
    },
    select: { enrolment: { select: { user: { select: { sub: true } } } } },
  });
  const gone = sent.filter(({ enrolment }) => !results.has(enrolment.user.sub)).length;
  return gone >= WIPED.grades && gone >= sent.length * WIPED.share;
}

/**
 * Stores what a column shows for each student, and each difference with its cause. It changes
 * nothing in the LMS, but lets a grade go on its way once its difference is gone.
 */
export async function compareColumn(
  database: Database,
  { id: platformId, family }: PlatformRow,
  assignment: AssignmentRow,
  set: SetWithTimeZone,
  { results, startedAt }: Reading,
): Promise<void> {
  const { id: assignmentId, columnMaximum: maximum, columnDueAt } = assignment;
  const students = await database.$queryRaw<Student[]>`
    SELECT r.enrolment_id AS "enrolmentId", r.student_id AS "studentId", u.sub, g.version, g.points,
      COALESCE(g.possible, 0) AS possible, g.submitted_at AS "submittedAt"
    FROM lti_routes r JOIN lti_enrolments e ON e.id = r.enrolment_id
    JOIN lti_users u ON u.id = e.user_id LEFT JOIN set_grades g USING (set_id, student_id)
    WHERE r.assignment_id = ${assignmentId} AND r.student_id IS NOT NULL`;
  const rows = await database.ltiScore.findMany({ where: { assignmentId } });
  const scores = new Map(rows.map((score) => [score.enrolmentId, score]));
  const studentIds = students.map(({ studentId }) => studentId);
  const termsOf = family === 'canvas' ? await loadTerms(database, set, studentIds) : undefined;
  const isCountedLate = ({ reportedAt }: ScoreRow, { studentId }: Student): boolean =>
    reportedAt !== null &&
    termsOf !== undefined &&
    timeForCanvas(reportedAt, termsOf(studentId), [set.dueAt, columnDueAt]) < reportedAt;

  for (const student of students) {
    const { enrolmentId, sub, version } = student;
    const score = scores.get(enrolmentId);
    const column = { family, maximum };
    const found = compareResult(results.get(sub), score ?? NOTHING_SENT, shareOf(student), column);
    if (!score) {
      // A grade of ours that is not queued yet is compared when it is sent.
      if (!found.difference || version) continue;
      const key = { assignmentId, enrolmentId, platformId, version: 0 };
      const data = { ...differing(found, family), ...key };
      await database.ltiScore.createMany({ data, skipDuplicates: true });
      continue;
    }
    const isSettled = score.status === 'sent' || score.status === 'differs';
    if (!isSettled || (score.sentAt && score.sentAt >= startedAt)) continue;
    const where = { assignmentId, enrolmentId, revision: score.revision };
    if (mustAsk(score.difference) && !mustAsk(found.difference)) {
      await database.ltiScore.updateMany({ where, data: { ...found, ...requeued() } });
      continue;
    }
    if (found.lmsPoints !== null && isCountedLate(score, student)) found.difference ??= 'late';
    const data: Partial<ScoreRow> = {
      ...(found.difference ? differing(found, family) : { ...found, status: 'sent', reason: null }),
      isKept: score.isKept && found.difference === score.difference,
      sentMaximum: score.sentMaximum ?? maximum,
    };
    const fields = Object.keys(data) as (keyof ScoreRow)[];
    if (fields.some((field) => data[field] !== score[field])) {
      await database.ltiScore.updateMany({ where, data });
    }
  }
}
