import { Injectable, Logger } from '@nestjs/common';
import { attemptsLeft, creditAt, feedbackAt, notOpenYet, phaseAt } from '#courses';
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
        : await this.storeNewAnswer(incoming, context, grading);
      if (!stored) continue;
      return {
        result: toResult(stored, feedbackAt(context.terms, new Date())),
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
   * Returns undefined if a simultaneous request changed things first; the caller then tries again.
   */
  private async storeNewAnswer(
    incoming: IncomingAnswer,
    context: SubmissionContext,
    grading: GradingResult,
  ): Promise<StoredResult | undefined> {
    assertMaySubmit(incoming, context);
    if (grading.outcome === 'unreadable') throw new UnreadableAnswer(grading.issues);
    const { receivedAt, body } = incoming;
    assertRoomToStore(context.storedBytes, body.length, grading.maxFileBytes);
    const credit = creditAt(context.terms, receivedAt);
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
        return this.store.addUnscored(incoming, grading, credit);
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

    if (earlier.grade === null && grading.outcome === 'unreadable') {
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

/** A replaced practice variant can still be answered, because nothing depends on its score. */
function hasNewNumbers({ isReplaced, terms }: SubmissionContext): boolean {
  return isReplaced && !terms.isPractice;
}

function assertMaySubmit({ receivedAt }: IncomingAnswer, context: SubmissionContext): void {
  const { terms, solutionSeenAt } = context;
  const { opensAt, closesAt, maxAttempts } = terms;
  const phase = phaseAt(terms, receivedAt);
  if (opensAt && phase === 'not-open') throw notOpenYet(opensAt);
  // A student could start a request before the close, keep it open until the solution is released,
  // and then send the solution as its body. Such a request is treated as too late.
  const sawSolutionMeanwhile = solutionSeenAt !== null && solutionSeenAt > receivedAt;
  if (closesAt && (phase === 'closed' || sawSolutionMeanwhile)) {
    throw new RequestError(
      'conflict',
      'closed',
      `This problem set closed at ${closesAt.toISOString()}.`,
    );
  }
  if (hasNewNumbers(context)) {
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
