import { Injectable } from '@nestjs/common';
import { WITH_TIME_ZONE, feedbackAt, loadStudentTerms } from '#courses';
import { Database, MINUTE, SECOND, fromNow } from '#platform';
import type { AssignmentRow, PlatformRow, ScoreRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { extendUrl } from '../services/service-urls.js';
import { MEDIA, SCOPE } from '../lti-constants.js';
import {
  STOP_MESSAGES,
  type SendDecision,
  isCanvasAttemptLimit,
  decideAfterFailure,
} from './send-failures.js';
import { type SetGrade, scoreMessage, shareOf } from './score-message.js';

/**
 * How long a score is reserved for one sender, and so how long it waits if that worker dies. A send
 * that takes longer does no harm, because the LMS orders scores by their timestamps.
 */
const LEASE_TIME = 30 * SECOND;
/**
 * Moodle accepts a score even when a teacher has overridden the grade. Only reading the column back
 * shows that, so a check is scheduled this long after each send.
 */
const CHECK_AFTER_SENDING = 10 * MINUTE;
const SHARES_KEPT = 20;

type ClaimedScore = Pick<ScoreRow, 'assignmentId' | 'enrolmentId' | 'revision' | 'attempts'> &
  Pick<AssignmentRow, 'stop'> &
  SetGrade & {
    stampedAt: Date;
    sentShares: number[];
    countedAt: Date | null;
    sub: string;
    lineItemUrl: string;
    setId: string;
    /** Null if the grade no longer goes to this column. */
    studentId: string | null;
    isHidden: boolean;
  };

export type SendResult = 'idle' | 'done' | 'temporary-failure' | 'throttled';

@Injectable()
export class ScoreSender {
  constructor(
    private readonly database: Database,
    private readonly services: ServiceClient,
  ) {}

  async sendNext(platform: PlatformRow, signal: AbortSignal): Promise<SendResult> {
    const score = await this.claimNext(platform.id);
    if (!score) return 'idle';
    const decision = await this.reasonNotToSend(score);
    if (decision) {
      await this.release(score, decision);
      return 'done';
    }
    try {
      await this.post(platform, score, signal);
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const { stop, ...decision } = decideAfterFailure(error, score.attempts + 1, platform.family);
      const where = { id: score.assignmentId, lineItemUrl: score.lineItemUrl };
      if (stop) await this.database.ltiAssignment.updateMany({ where, data: { stop } });
      await this.release(score, { ...decision, attempts: score.attempts + 1 });
      return error.pause > 0 ? 'throttled' : error.isPermanent ? 'done' : 'temporary-failure';
    }
    await this.recordSent(score);
    return 'done';
  }

  /**
   * Reserves one due score for this sender. The grade is read and its timestamp chosen in the same
   * statement, so a later timestamp never carries an older grade. Timestamps for one score are at
   * least a second apart, because Moodle compares whole seconds.
   */
  private async claimNext(platformId: string): Promise<ClaimedScore | undefined> {
    const now = new Date();
    const [score] = await this.database.$queryRaw<ClaimedScore[]>`
      WITH claimed AS (
        UPDATE lti_scores SET leased_until = ${fromNow(LEASE_TIME)},
          stamped_at = GREATEST(${now}::timestamp, stamped_at + interval '1 second')
        WHERE (assignment_id, enrolment_id) = (
          SELECT assignment_id, enrolment_id FROM lti_scores
          WHERE platform_id = ${platformId} AND due_at <= ${now}
            AND (leased_until IS NULL OR leased_until <= ${now})
            AND (stamped_at IS NULL OR stamped_at NOT BETWEEN ${fromNow(-SECOND)} AND ${now})
          ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
        RETURNING *)
      SELECT s.assignment_id AS "assignmentId", s.enrolment_id AS "enrolmentId", s.revision,
        s.attempts, s.stamped_at AS "stampedAt", s.sent_shares AS "sentShares",
        s.submitted_at AS "countedAt", a.line_item_url AS "lineItemUrl", a.stop, a.set_id AS "setId",
        u.sub, g.student_id AS "studentId", g.points, g.possible, g.submitted_at AS "submittedAt",
        p.feedback = 'none' AS "isHidden"
      FROM claimed s JOIN lti_assignments a ON a.id = s.assignment_id
      JOIN lti_enrolments e ON e.id = s.enrolment_id JOIN lti_users u ON u.id = e.user_id
      LEFT JOIN problem_sets p ON p.id = a.set_id
      LEFT JOIN set_grades g ON g.set_id = a.set_id AND g.student_id = u.member_id AND EXISTS (
        SELECT FROM lti_routes WHERE assignment_id = s.assignment_id AND enrolment_id = s.enrolment_id)`;
    return score;
  }

  private async reasonNotToSend(score: ClaimedScore): Promise<SendDecision | undefined> {
    const { studentId, setId, stop } = score;
    if (studentId === null) {
      return { status: 'held', reason: 'The student has left this section.', dueAt: null };
    }
    if (stop) return { status: 'failed', reason: STOP_MESSAGES[stop], dueAt: null };
    if (shareOf(score) === null) {
      const mayHaveArrived = score.sentShares.length > 0 || score.revision > 0;
      return mayHaveArrived ? undefined : { status: 'sent', reason: null, dueAt: null };
    }
    if (!score.isHidden) return undefined;

    const set = await this.database.problemSet.findUniqueOrThrow({
      where: { id: setId },
      include: WITH_TIME_ZONE,
    });
    const terms = await loadStudentTerms(this.database, set, studentId);
    if (feedbackAt(terms, new Date()) !== 'none') return undefined;
    const { closesAt } = terms;
    const reason = closesAt
      ? 'The set shows no scores until it closes for this student.'
      : 'The set shows no scores and never closes. Give it a deadline, or other feedback.';
    return { status: 'held', reason, dueAt: closesAt && new Date(closesAt.getTime() + 1) };
  }

  private async post(
    platform: PlatformRow,
    score: ClaimedScore,
    signal: AbortSignal,
  ): Promise<void> {
    const { sub, stampedAt, submittedAt, countedAt } = score;
    const send = (isNew: boolean): Promise<unknown> =>
      this.services.send({
        platform,
        signal,
        scope: SCOPE.score,
        mediaType: MEDIA.score,
        url: extendUrl(score.lineItemUrl, 'scores'),
        body: scoreMessage(sub, stampedAt, score, isNew),
      });
    const isNew = submittedAt !== null && (countedAt === null || submittedAt > countedAt);
    try {
      await send(isNew);
    } catch (error) {
      if (!isNew || !(error instanceof LmsFailure && isCanvasAttemptLimit(error))) throw error;
      await send(false);
    }
  }

  private async recordSent(score: ClaimedScore): Promise<void> {
    const { assignmentId, sentShares, submittedAt, countedAt } = score;
    const share = shareOf(score);
    const checkAt = fromNow(CHECK_AFTER_SENDING);
    await this.release(
      score,
      { status: 'sent', reason: null, dueAt: null, attempts: 0 },
      {
        sentAt: new Date(),
        sentShares: share === null ? [] : [...sentShares, share].slice(-SHARES_KEPT),
        submittedAt:
          countedAt && (!submittedAt || countedAt > submittedAt) ? countedAt : submittedAt,
      },
    );
    await this.database.ltiAssignment.updateMany({
      where: { id: assignmentId, checkAt: { gt: checkAt } },
      data: { checkAt },
    });
  }

  /**
   * Ends the reservation and stores the decision. If the score was queued again during the send,
   * the decision is dropped so that it stays queued, and only `sentDetails` are stored.
   */
  private async release(
    { assignmentId, enrolmentId, revision, stampedAt }: ClaimedScore,
    decision: Partial<ScoreRow>,
    sentDetails: Partial<ScoreRow> = {},
  ): Promise<void> {
    const where = { assignmentId, enrolmentId, stampedAt };
    const data = { ...sentDetails, leasedUntil: null };
    const { count } = await this.database.ltiScore.updateMany({
      where: { ...where, revision },
      data: { ...data, ...decision },
    });
    if (count === 0) await this.database.ltiScore.updateMany({ where, data });
  }
}
