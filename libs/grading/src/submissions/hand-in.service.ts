import { Injectable, Logger } from '@nestjs/common';
import {
  archivedError,
  assertMaySeeProblems,
  attemptsLeft,
  attemptsUsed,
  closedAt,
  creditFor,
  feedbackAt,
  phaseAt,
} from '#courses';
import { UnreadableAnswer } from '#engine';
import { RequestError, ThreadPool, notFound, sha256InSteps } from '#platform';
import { gradeSafely } from './grade-safely.js';
import type { GradingResult } from './grade.work.js';
import { type StoredResult, toResult } from './result.js';
import { assertRoomToStore } from './storage-limit.js';
import type { SubmissionContext } from './submission-context.js';
import type { Result } from './submission.schemas.js';
import { type IncomingAnswer, SubmissionStore } from './submission.store.js';
import { UnscoredService } from './unscored.service.js';

/**
 * If a simultaneous request changes the variant first, the hand-in starts again. One more try is
 * usually enough, unless the student keeps sending other answers.
 */
const MAX_TRIES = 10;

/** In a timed set, an answer whose request began in time must be whole this long after the end. */
const UPLOAD_GRACE_MS = 30_000;

/** Counts only the cells that are right for the problem itself. */
const STRICT_FIT = { marking: 'cells', carriedCredit: 0 } as const;

export interface Receipt {
  result: Result;
  isRepeat: boolean;
}

/** Decides what becomes of an answer: graded, recognised as a repeat, kept unscored or sent back. */
@Injectable()
export class HandInService {
  private readonly logger = new Logger(HandInService.name);

  constructor(
    private readonly store: SubmissionStore,
    private readonly unscored: UnscoredService,
    private readonly threads: ThreadPool,
  ) {}

  async handIn(sent: Omit<IncomingAnswer, 'digest'>): Promise<Receipt> {
    const completedAt = Date.now();
    const incoming = { ...sent, digest: await sha256InSteps(sent.body) };
    let grading: GradingResult | undefined;
    let gradedWith: string | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const context = await this.store.loadContext(incoming);
      if (!context || context.terms.awaitsRelease) throw notFound();
      if (context.terms.isPaperOnly) {
        throw new RequestError('conflict', 'paper-only', 'This set is answered on paper only.');
      }
      // A regrade may have changed how the set is marked since the last try.
      const markingOptions = `${context.marking} ${context.carriedCredit}`;
      if (!grading || gradedWith !== markingOptions) {
        const answer = { problem: context.problem, body: incoming.body, isNew: true };
        grading = incoming.refusal
          ? { outcome: 'unreadable', issues: incoming.refusal }
          : await gradeSafely(this.threads.for(incoming.studentId), answer, context);
        gradedWith = markingOptions;
      }

      // Repeats are checked before deadlines and limits, so that a retried request still gets its
      // result after the set has closed, the last attempt is used or the numbers are replaced.
      const earlierId = findRepeatedId(context, grading);
      const stored = earlierId
        ? await this.handleRepeat(earlierId, incoming, context, grading)
        : await this.storeNewAnswer(incoming, context, grading, completedAt);
      if (!stored) continue;
      const passedOver = grading.outcome === 'graded' && grading.passedOver;
      return {
        result: {
          ...toResult(stored, feedbackAt(context.terms, new Date())),
          ...(passedOver && { passedOver }),
        },
        isRepeat: earlierId !== null,
      };
    }
    throw new RequestError(
      'unavailable',
      'busy',
      'Too many answers to this problem arrived at once. Send this one again.',
    );
  }

  /**
   * For an answer that does not say which variant it was written for: the one on which it has the
   * most right, or of equals the first. Nothing is stored.
   */
  async bestFitting<Candidate extends { problem: string }>(
    candidates: readonly Candidate[],
    { studentId, body }: Pick<IncomingAnswer, 'studentId' | 'body'>,
  ): Promise<Candidate | undefined> {
    let best: { candidate: Candidate; score: number } | undefined;
    for (const candidate of candidates) {
      const answer = { problem: candidate.problem, body, isNew: true };
      const grading = await gradeSafely(this.threads.for(studentId), answer, STRICT_FIT);
      const score = grading.outcome === 'graded' ? grading.grade.score : -1;
      if (!best || score > best.score) best = { candidate, score };
    }
    return best?.candidate;
  }

  /**
   * Returns undefined if a simultaneous request changed things first; the caller then tries again.
   */
  private async storeNewAnswer(
    incoming: IncomingAnswer,
    context: SubmissionContext,
    outcome: GradingResult,
    completedAt: number,
  ): Promise<StoredResult | undefined> {
    assertMaySubmit(incoming, context, completedAt);
    const { receivedAt, body, isAutomatic } = incoming;
    const grading = isAutomatic ? keptIfUnreadable(outcome) : outcome;
    if (grading.outcome === 'unreadable') throw new UnreadableAnswer(grading.issues);
    if (!isAutomatic) {
      await assertRoomToStore(this.threads.for(incoming.studentId), context, body.length);
    }
    const credit = creditFor(context.terms, receivedAt, attemptsUsed(context), context.helpCost);
    switch (grading.outcome) {
      case 'graded': {
        const stored = await this.store.addGraded(incoming, grading, context, credit);
        const { grade } = grading;
        return stored && { ...stored, receivedAt, grade, score: grade.score, credit };
      }
      case 'faulted': {
        this.logger.error(
          `Could not grade an answer to variant ${incoming.variantId}: ${grading.fault}`,
        );
        return this.store.addUnscored(incoming, grading, credit, context.helpCost);
      }
    }
  }

  /**
   * Returns undefined if a simultaneous request changed things first; the caller then tries again.
   */
  private async handleRepeat(
    id: string,
    incoming: IncomingAnswer,
    context: SubmissionContext,
    grading: GradingResult,
  ): Promise<StoredResult | undefined> {
    let earlier = await this.store.findSubmission(id);
    if (context.submissionIdOfKey === null) {
      if (!(await this.store.addKey(incoming, id))) return undefined;
    } else if (earlier.digest !== incoming.digest && earlier.fingerprint !== grading.fingerprint) {
      throw new RequestError(
        'invalid',
        'idempotency-key-reused',
        `This answer was not stored: its Idempotency-Key belongs to submission ${id}, which is a different answer. Send it with a new key.`,
      );
    }

    if (earlier.grade === null && grading.outcome === 'unreadable' && !incoming.isAutomatic) {
      throw new UnreadableAnswer(grading.issues);
    }
    if (earlier.grade === null && grading.outcome === 'graded') {
      await this.unscored.storeGrade(context.setId, incoming.studentId, id, grading);
      earlier = await this.store.findSubmission(id);
    }
    if (!hasNewNumbers(context)) return earlier;
    return { ...earlier, newVariantId: await this.store.findCurrentVariantId(context) };
  }
}

/**
 * Finds the submission that this answer repeats: the one with the same idempotency key, the last
 * one if it reads the same, or an unscored one with the same bytes.
 */
function findRepeatedId(context: SubmissionContext, { fingerprint }: GradingResult): string | null {
  const isUnchanged = fingerprint === context.lastAnswer;
  return context.submissionIdOfKey ?? (isUnchanged ? context.lastSubmissionId : context.unscoredId);
}

/** A draft cannot be sent back once the time is up, so it is stored unscored, for staff to see. */
function keptIfUnreadable(grading: GradingResult): GradingResult {
  if (grading.outcome !== 'unreadable') return grading;
  const { message } = new UnreadableAnswer(grading.issues);
  return { outcome: 'faulted', fault: `The draft could not be read when time ran out. ${message}` };
}

/** A replaced practice variant can still be answered, because nothing depends on its score. */
function hasNewNumbers({ isReplaced, terms }: SubmissionContext): boolean {
  return isReplaced && !terms.isPractice;
}

function assertMaySubmit(
  { receivedAt, isAutomatic }: IncomingAnswer,
  context: SubmissionContext,
  completedAt: number,
): void {
  const { terms, solutionSeenAt } = context;
  const { closesAt, maxAttempts, clock } = terms;
  if (context.isArchived) throw archivedError();
  assertMaySeeProblems(terms, receivedAt);
  if (closesAt && !isAutomatic) {
    // A student could start a request before the close, keep it open, and then send the released
    // solution as its body, or the work of more time than they had. Such a request is too late.
    const sawSolutionMeanwhile = solutionSeenAt !== null && solutionSeenAt > receivedAt;
    const wasHeldOpen = clock !== null && completedAt > closesAt.getTime() + UPLOAD_GRACE_MS;
    if (phaseAt(terms, receivedAt) === 'closed' || sawSolutionMeanwhile || wasHeldOpen) {
      throw closedAt(closesAt);
    }
  }
  const isStillAnswerable =
    context.answerableUntil !== null &&
    (isAutomatic === true || receivedAt <= context.answerableUntil);
  if (hasNewNumbers(context) && !isStillAnswerable) {
    throw new RequestError(
      'conflict',
      'variant-replaced',
      'You have been given new numbers for this problem. Open it again, and answer those.',
    );
  }
  if (attemptsLeft(context, maxAttempts) === 0) {
    throw new RequestError(
      'conflict',
      'no-attempts-left',
      `No attempts are left, of the ${maxAttempts} allowed.`,
    );
  }
}
