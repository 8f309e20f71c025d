import { Injectable } from '@nestjs/common';
import { WITH_ZONE, feedbackAt, loadOwnTerms } from '#courses';
import { Database, MINUTE, SECOND, fromNow } from '#platform';
import type { AssignmentRow, PlatformRow, ScoreRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { ServiceClient } from '../services/service-client.js';
import { extendUrl } from '../services/service-urls.js';
import { MEDIA, SCOPE } from '../vocabulary.js';
import { STOP_REASONS, type Verdict, areAttemptsUsedUp, judge } from './refusals.js';
import { type Grade, scoreMessage, shareOf } from './score-message.js';

/** How long a dead worker holds a score. A send that outlasts it is still ordered by its timestamp. */
const LEASE = 30 * SECOND;
/** Only reading the column back shows that Moodle keeps a teacher's override. */
const READ_BACK = 10 * MINUTE;
const SHARES_KEPT = 20;

type Claim = Pick<ScoreRow, 'assignmentId' | 'enrolmentId' | 'revision' | 'attempts'> &
  Pick<AssignmentRow, 'stop'> &
  Grade & {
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

export type SendResult = 'idle' | 'done' | 'trouble' | 'throttled';

@Injectable()
export class ScoreSender {
  constructor(
    private readonly database: Database,
    private readonly services: ServiceClient,
  ) {}

  async sendNext(platform: PlatformRow, signal: AbortSignal): Promise<SendResult> {
    const claim = await this.claim(platform.id);
    if (!claim) return 'idle';
    const obstacle = await this.obstacleTo(claim);
    if (obstacle) {
      await this.settle(claim, obstacle);
      return 'done';
    }
    try {
      await this.post(platform, claim, signal);
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const { stop, ...verdict } = judge(error, claim.attempts + 1, platform.family);
      const where = { id: claim.assignmentId, lineItemUrl: claim.lineItemUrl };
      if (stop) await this.database.ltiAssignment.updateMany({ where, data: { stop } });
      await this.settle(claim, { ...verdict, attempts: claim.attempts + 1 });
      return error.pause > 0 ? 'throttled' : error.isLasting ? 'done' : 'trouble';
    }
    await this.recordSent(claim);
    return 'done';
  }

  /**
   * Takes one due score for this sender alone. The grade is read and stamped in one statement, so a
   * later timestamp never carries an older grade. Moodle needs stamps a whole second apart.
   */
  private async claim(platformId: string): Promise<Claim | undefined> {
    const now = new Date();
    const [claim] = await this.database.$queryRaw<Claim[]>`
      WITH claimed AS (
        UPDATE lti_scores SET leased_until = ${fromNow(LEASE)},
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
    return claim;
  }

  private async obstacleTo(claim: Claim): Promise<Verdict | undefined> {
    const { studentId, setId, stop } = claim;
    if (studentId === null) {
      return { status: 'held', reason: 'The student has left this section.', dueAt: null };
    }
    if (stop) return { status: 'failed', reason: STOP_REASONS[stop], dueAt: null };
    if (shareOf(claim) === null) {
      const mayHaveArrived = claim.sentShares.length > 0 || claim.revision > 0;
      return mayHaveArrived ? undefined : { status: 'sent', reason: null, dueAt: null };
    }
    if (!claim.isHidden) return undefined;

    const set = await this.database.problemSet.findUniqueOrThrow({
      where: { id: setId },
      include: WITH_ZONE,
    });
    const terms = await loadOwnTerms(this.database, set, studentId);
    if (feedbackAt(terms, new Date()) !== 'none') return undefined;
    const { closesAt } = terms;
    const reason = closesAt
      ? 'The set shows no scores until it closes for this student.'
      : 'The set shows no scores and never closes. Give it a deadline, or other feedback.';
    return { status: 'held', reason, dueAt: closesAt && new Date(closesAt.getTime() + 1) };
  }

  private async post(platform: PlatformRow, claim: Claim, signal: AbortSignal): Promise<void> {
    const { sub, stampedAt, submittedAt, countedAt } = claim;
    const send = (isNew: boolean): Promise<unknown> =>
      this.services.send({
        platform,
        signal,
        scope: SCOPE.score,
        mediaType: MEDIA.score,
        url: extendUrl(claim.lineItemUrl, 'scores'),
        body: scoreMessage(sub, stampedAt, claim, isNew),
      });
    const isNew = submittedAt !== null && (countedAt === null || submittedAt > countedAt);
    try {
      await send(isNew);
    } catch (error) {
      if (!isNew || !(error instanceof LmsFailure && areAttemptsUsedUp(error))) throw error;
      await send(false);
    }
  }

  private async recordSent(claim: Claim): Promise<void> {
    const { assignmentId, sentShares, submittedAt, countedAt } = claim;
    const share = shareOf(claim);
    const checkAt = fromNow(READ_BACK);
    await this.settle(
      claim,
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

  /** If it was queued again meanwhile, it stays queued, and only the `facts` are kept. */
  private async settle(
    { assignmentId, enrolmentId, revision, stampedAt }: Claim,
    verdict: Partial<ScoreRow>,
    facts: Partial<ScoreRow> = {},
  ): Promise<void> {
    const where = { assignmentId, enrolmentId, stampedAt };
    const data = { ...facts, leasedUntil: null };
    const { count } = await this.database.ltiScore.updateMany({
      where: { ...where, revision },
      data: { ...data, ...verdict },
    });
    if (count === 0) await this.database.ltiScore.updateMany({ where, data });
  }
}
