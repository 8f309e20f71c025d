import { Injectable } from '@nestjs/common';
import { type Terms, feedbackAt, loadStudentTerms } from '#courses';
import { Database, MINUTE, SECOND, fromNow } from '#platform';
import type { PlatformRow, ScoreRow } from '../rows.js';
import { LmsFailure, ServiceDenied } from '../services/lms-failure.js';
import { type ClaimedScore, backOff } from './claim-score.js';
import { NO_GRADE, compareResult, differing, mustAsk } from './differences.js';
import { GradeColumns } from './grade-columns.js';
import { type Gradebook, LineItems } from './line-items.js';
import { type Assignment, CHECK_AFTER_SENDING, WITH_CONTEXT_AND_SET } from './reconciler.js';
import { scoreMessage, shareOf, timeForCanvas } from './score-message.js';
import {
  STOP_MESSAGES,
  decideAfterFailure,
  isCanvasAttemptLimit,
  stopReasonFor,
} from './send-failures.js';

/** A column is read again before a send if that was longer ago, as its set may have changed. */
const COLUMN_FRESH_FOR = MINUTE;
const SHARES_KEPT = 20;
const SENT = { status: 'sent', reason: null, dueAt: null, attempts: 0 } as const;

export type SendResult = 'done' | 'unreachable' | 'throttled';

/** What becomes of a score, and what the LMS took, if anything. */
interface Outcome {
  decision: Partial<ScoreRow>;
  sent?: Partial<ScoreRow>;
}

/** Sends one student's grade to one column, unless that would undo what was done in the LMS. */
@Injectable()
export class ScoreSender {
  constructor(
    private readonly database: Database,
    private readonly lineItems: LineItems,
    private readonly columns: GradeColumns,
  ) {}

  async send(platform: PlatformRow, score: ClaimedScore, signal: AbortSignal): Promise<SendResult> {
    const { assignmentId: id } = score;
    const { ltiAssignment } = this.database;
    const include = WITH_CONTEXT_AND_SET;
    const assignment = await ltiAssignment.findUnique({ where: { id }, include });
    if (!assignment) return 'done';
    const { context, lineItemUrl } = assignment;
    try {
      const outcome = await this.deliver({ platform, context, signal }, assignment, score);
      await this.release(score, { ...outcome.decision, mayOverwrite: false }, outcome.sent);
      return 'done';
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      const attempts = score.attempts + 1;
      const { stop, ...decision } = decideAfterFailure(error, attempts, platform.family);
      if (stop) await ltiAssignment.updateMany({ where: { id, lineItemUrl }, data: { stop } });
      if (!error.isPermanent && error.pause === 0) await backOff(this.database, id);
      await this.release(score, { ...decision, attempts });
      if (error.pause > 0) return 'throttled';
      return error.status === undefined || error.status > 500 ? 'unreachable' : 'done';
    }
  }

  private async deliver(
    gradebook: Gradebook,
    assignment: Assignment,
    score: ClaimedScore,
  ): Promise<Outcome> {
    const { id, set, stop, lineItemUrl: url, columnReadAt } = assignment;
    if (score.studentId === null || !url) {
      return { decision: held('The student has left this section.') };
    }
    if (stop === 'grades_gone') return { decision: held(STOP_MESSAGES[stop]) };
    if (stop) return { decision: { status: 'failed', reason: STOP_MESSAGES[stop], dueAt: null } };

    const needsTerms =
      set?.feedback === 'none' ||
      set?.isPaperOnly === true ||
      gradebook.platform.family === 'canvas';
    const terms =
      set && needsTerms ? await loadStudentTerms(this.database, set, score.studentId) : undefined;
    const hold = terms && shareOf(score) !== null ? holdWhileHidden(terms) : undefined;
    const mayHoldOurs = score.sentShares.length > 0 || score.triedShares.length > 0;
    // A grade that must not be shown yet still takes an earlier set's grade out of the column.
    if (hold && !(mayHoldOurs && score.sentSetId !== score.setId)) return { decision: hold };

    const isFresh = columnReadAt !== null && columnReadAt > fromNow(-COLUMN_FRESH_FOR);
    const read = isFresh ? undefined : await ifAllowed(this.columns.refresh(gradebook, id, url));
    const column = { ...assignment, ...read, lineItemUrl: url };
    // The assignment has changed since the grade was read, so the score is taken up afresh.
    if (read === null || column.setId !== score.setId) return { decision: {} };

    const grade = hold ? { ...score, points: null } : score;
    const share = shareOf(grade);
    if (!score.mayOverwrite) {
      const difference = await this.differenceIn(gradebook, column, grade);
      // A new maximum or set for the column would explain it, so rule that out before asking anyone.
      if (difference && isFresh) {
        return this.deliver(gradebook, { ...assignment, columnReadAt: null }, score);
      }
      if (difference) return { decision: difference };
      if (share === null && !mayHoldOurs) return { decision: SENT };
    }
    return { decision: hold ?? SENT, sent: await this.post(gradebook, column, grade, terms) };
  }

  /** Reads the student's grade in the LMS, where a teacher may have changed it a moment ago. */
  private async differenceIn(
    gradebook: Gradebook,
    { id, lineItemUrl, columnMaximum: maximum }: Assignment & { lineItemUrl: string },
    score: ClaimedScore,
  ): Promise<Partial<ScoreRow> | undefined> {
    const { family } = gradebook.platform;
    const results = await ifAllowed(this.lineItems.results(gradebook, lineItemUrl, score.sub));
    if (!results) return undefined;
    const found = compareResult(results.get(score.sub), score, shareOf(score), { family, maximum });
    if (!mustAsk(found.difference)) return undefined;
    if (found.difference === 'missing') await this.checkWithin(0, id);
    return { ...differing(found, family), attempts: 0 };
  }

  private async post(
    gradebook: Gradebook,
    column: Assignment & { lineItemUrl: string },
    score: ClaimedScore,
    terms: Terms | undefined,
  ): Promise<Partial<ScoreRow>> {
    const { assignmentId, enrolmentId, sub, stampedAt, submittedAt, countedAt, reportedAt } = score;
    const share = shareOf(score);
    const triedShares = [...new Set([...score.triedShares, share ?? NO_GRADE])].slice(-SHARES_KEPT);
    await this.database.ltiScore.updateMany({
      where: { assignmentId, enrolmentId },
      data: { triedShares },
    });

    const dueDates = [column.set?.dueAt ?? null, column.columnDueAt];
    const isCanvas = gradebook.platform.family === 'canvas';
    const isEntered = isCanvas && (await this.isEnteredByStaff(score));
    const reported = (time: Date): Date =>
      terms && isCanvas ? timeForCanvas(time, terms, dueDates, isEntered) : time;
    const time = share === null ? null : submittedAt && reported(submittedAt);
    const isSubmitted = submittedAt !== null && (countedAt === null || submittedAt > countedAt);
    // Canvas reads the time only of a new submission, so it takes one to put a late time right.
    const isCountedLate = reportedAt !== null && reported(reportedAt) < reportedAt;
    const post = (isNew: boolean): Promise<void> => {
      const message = scoreMessage(sub, stampedAt, { ...score, submittedAt: time }, isNew);
      return this.lineItems.postScore(gradebook, column.lineItemUrl, message);
    };
    let isNew = time !== null && (isSubmitted || isCountedLate);
    try {
      await post(isNew);
    } catch (error) {
      if (!isNew || !(error instanceof LmsFailure && isCanvasAttemptLimit(error))) throw error;
      isNew = false;
      await post(isNew);
    }

    await this.database.ltiAssignment.updateMany({
      where: { id: assignmentId, sendFailures: { gt: 0 } },
      data: { sendFailures: 0, retryAt: null },
    });
    // Whoever asked for a grade to be replaced should learn soon whether the LMS let that happen.
    await this.checkWithin(score.mayOverwrite ? 3 * SECOND : CHECK_AFTER_SENDING, assignmentId);
    return {
      sentAt: new Date(),
      sentSetId: score.setId,
      sentMaximum: column.columnMaximum,
      sentShares: share === null ? [] : [share],
      triedShares: [],
      lmsPoints: null,
      lmsPossible: null,
      ...(time && isSubmitted && { submittedAt }),
      ...(isNew && { reportedAt: time }),
    };
  }

  /** Whether staff entered the latest of the answers that count. */
  private async isEnteredByStaff(score: ClaimedScore): Promise<boolean> {
    const { setId, studentId, submittedAt: receivedAt } = score;
    if (!setId || !studentId || !receivedAt) return false;
    const variant = { studentId, setProblem: { setId } };
    const where = { variant, receivedAt, enteredBy: { not: null } };
    return (await this.database.submission.count({ where })) > 0;
  }

  private async checkWithin(wait: number, id: string): Promise<void> {
    const checkAt = fromNow(wait);
    await this.database.ltiAssignment.updateMany({
      where: { id, checkAt: { gt: checkAt } },
      data: { checkAt },
    });
  }

  /**
   * Ends the reservation and stores the decision. If the score was queued again during the send,
   * the decision is dropped so that it stays queued, and only what was `sent` is stored.
   */
  private async release(
    { assignmentId, enrolmentId, revision, stampedAt, version }: ClaimedScore,
    decision: Partial<ScoreRow>,
    sent: Partial<ScoreRow> = {},
  ): Promise<void> {
    const where = { assignmentId, enrolmentId, stampedAt };
    const data = { ...sent, leasedUntil: null };
    const { count } = await this.database.ltiScore.updateMany({
      where: { ...where, revision },
      data: { ...data, ...decision, version },
    });
    if (count === 0) await this.database.ltiScore.updateMany({ where, data });
  }
}

function held(reason: string, dueAt: Date | null = null): Partial<ScoreRow> {
  return { status: 'held', reason, dueAt, attempts: 0 };
}

function holdWhileHidden(terms: Terms): Partial<ScoreRow> | undefined {
  if (feedbackAt(terms, new Date()) !== 'none') return undefined;
  if (terms.awaitsRelease) return held('The set is on paper, and its marks are not released yet.');
  const { marksAt } = terms;
  if (!marksAt) {
    return held('The set shows no scores and never closes. Give it a deadline, or other feedback.');
  }
  const reason = 'The set shows no scores until it closes for this student.';
  return held(reason, new Date(marksAt.getTime() + 1));
}

/**
 * Gives undefined for a read that the LMS will never allow, since grades must still arrive there.
 * The column's check tells staff of that.
 */
async function ifAllowed<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof ServiceDenied) return undefined;
    if (error instanceof LmsFailure && error.isPermanent && !stopReasonFor(error)) return undefined;
    throw error;
  }
}
