import { type Database, MINUTE, SECOND, fromNow } from '#platform';
import type { ScoreRow } from '../rows.js';
import { LIVE_CONTEXTS } from './live-contexts.js';
import type { SetGrade } from './score-message.js';

/**
 * How long a score is reserved for one sender, and so how long it waits if that worker dies. A send
 * that takes longer does no harm, because the LMS orders scores by their timestamps.
 */
const LEASE_TIME = 30 * SECOND;
/** After this many failures in a row, a column goes last, and gets one call at a time. */
const FAILING_AFTER = 2;
/** After this many, only one of its failed scores is tried again at a time, with pauses between. */
const BACK_OFF_AFTER = 10;

export type ClaimedScore = SetGrade &
  Pick<ScoreRow, 'assignmentId' | 'enrolmentId' | 'revision' | 'attempts' | 'mayOverwrite'> &
  Pick<ScoreRow, 'sentShares' | 'triedShares' | 'sentSetId' | 'sentMaximum' | 'reportedAt'> & {
    stampedAt: Date;
    /** The submission that Canvas has counted as an attempt. */
    countedAt: Date | null;
    sub: string;
    setId: string | null;
    version: number;
    /** Null if the student's grades no longer go to this column. */
    studentId: string | null;
  };

/** The assignments that a job has sent to, the latest last, and those it is sending to now. */
export interface Turns {
  recent: string[];
  busy: string[];
}

/**
 * Reserves one due score for this sender. Columns take turns, those that work before those that
 * fail, and first tries before further ones, so that no column's queue holds up another's.
 *
 * The grade is read and its timestamp chosen in the same statement, so a later timestamp never
 * carries an older grade. Timestamps for one score are at least a second apart, because Moodle
 * compares whole seconds.
 */
export async function claimScore(
  database: Database,
  platformId: string,
  { recent, busy }: Turns,
): Promise<ClaimedScore | undefined> {
  const now = new Date();
  const [score] = await database.$queryRaw<ClaimedScore[]>`
    WITH claimed AS (
      UPDATE lti_scores SET leased_until = ${fromNow(LEASE_TIME)},
        stamped_at = GREATEST(${now}::timestamp, stamped_at + interval '1 second')
      WHERE (assignment_id, enrolment_id) = (
        SELECT assignment_id, enrolment_id
        FROM lti_scores s JOIN lti_assignments a ON a.id = s.assignment_id
        WHERE platform_id = ${platformId} AND due_at <= ${now} AND a.context_id IN (${LIVE_CONTEXTS})
          AND (leased_until IS NULL OR leased_until <= ${now})
          AND (stamped_at IS NULL OR stamped_at NOT BETWEEN ${fromNow(-SECOND)} AND ${now})
          AND (attempts = 0 OR a.retry_at IS NULL OR a.retry_at <= ${now})
          AND (a.send_failures < ${FAILING_AFTER} OR a.id <> ALL(${busy}::uuid[]))
        ORDER BY a.send_failures >= ${FAILING_AFTER}, attempts > 0,
          array_position(${recent}::uuid[], a.id) NULLS FIRST, attempts, due_at
        LIMIT 1 FOR UPDATE OF s SKIP LOCKED)
      RETURNING *)
    SELECT s.assignment_id AS "assignmentId", s.enrolment_id AS "enrolmentId", s.revision,
      s.attempts, s.may_overwrite AS "mayOverwrite", s.stamped_at AS "stampedAt",
      s.sent_shares AS "sentShares", s.tried_shares AS "triedShares", s.sent_set_id AS "sentSetId",
      s.sent_maximum AS "sentMaximum", s.submitted_at AS "countedAt", s.reported_at AS "reportedAt",
      u.sub, a.set_id AS "setId", r.student_id AS "studentId", COALESCE(g.version, 0) AS version,
      g.points, COALESCE(g.possible, 0) AS possible, g.submitted_at AS "submittedAt"
    FROM claimed s JOIN lti_assignments a ON a.id = s.assignment_id
    JOIN lti_enrolments e ON e.id = s.enrolment_id JOIN lti_users u ON u.id = e.user_id
    LEFT JOIN lti_routes r ON r.assignment_id = s.assignment_id AND r.enrolment_id = s.enrolment_id
    LEFT JOIN set_grades g ON g.set_id = a.set_id AND g.student_id = r.student_id AND NOT a.is_off`;
  return score;
}

/** Counts a failed send against its column. The pause doubles, up to a minute. */
export async function backOff(database: Database, assignmentId: string): Promise<void> {
  await database.$executeRaw`
    UPDATE lti_assignments SET send_failures = send_failures + 1,
      retry_at = CASE WHEN send_failures >= ${BACK_OFF_AFTER} THEN ${new Date()}::timestamp
        + LEAST(2 ^ LEAST(send_failures - ${BACK_OFF_AFTER}, 10), ${MINUTE / SECOND}) * interval '1 second' END
    WHERE id = ${assignmentId}`;
}
