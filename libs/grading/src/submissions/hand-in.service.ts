import { Injectable, Logger } from '@nestjs/common';
import { attemptsLeft, creditAt, feedbackAt, notOpenYet, phaseAt } from '#courses';
import { RequestError, notFound, sha256 } from '#platform';
import { type Assessment, assess } from './assess.js';
import { type Stored, toResult } from './result.js';
import type { Result } from './submission.schemas.js';
import { type Arrival, type Standing, SubmissionStore } from './submission.store.js';
import { UnscoredService } from './unscored.service.js';

/** A lost race is settled by the next look, unless the student keeps sending other answers. */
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
  ) {}

  async handIn(sent: Omit<Arrival, 'digest'>): Promise<Receipt> {
    const arrival = { ...sent, digest: sha256(sent.body) };
    let assessment: Assessment | undefined;
    let markedWith: number | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const standing = await this.store.standing(arrival);
      if (!standing) throw notFound();
      const { problem, carriedCredit } = standing;
      if (!assessment || markedWith !== carriedCredit) {
        assessment = await assess(problem, arrival.body, { carriedCredit });
        markedWith = carriedCredit;
      }

      // Repeats come first: a retry must get its result after the last attempt or the deadline too.
      const earlierId = earlierOf(standing, assessment);
      const stored = earlierId
        ? await this.repeat(earlierId, arrival, standing, assessment)
        : await this.accept(arrival, standing, assessment);
      if (!stored) continue;
      return {
        result: toResult(stored, feedbackAt(standing.terms, new Date())),
        isRepeat: earlierId !== null,
      };
    }
    throw new RequestError(
      'unavailable',
      'busy',
      'Too many answers to this problem arrived at once. Send this one again.',
    );
  }

  /** Undefined if another request got in first. */
  private async accept(
    arrival: Arrival,
    standing: Standing,
    assessment: Assessment,
  ): Promise<Stored | undefined> {
    assertOpen(arrival, standing);
    const { receivedAt } = arrival;
    const credit = creditAt(standing.terms, receivedAt);
    switch (assessment.outcome) {
      case 'unreadable':
        throw assessment.error;
      case 'graded': {
        const stored = await this.store.addGraded(arrival, assessment, standing, credit);
        const { grade } = assessment;
        return stored && { ...stored, receivedAt, grade, score: grade.score, credit };
      }
      case 'faulted': {
        this.logger.error(
          `Could not grade an answer to variant ${arrival.variantId}: ${assessment.fault}`,
        );
        return this.store.addUnscored(arrival, assessment, credit);
      }
    }
  }

  /** Undefined if another request got in first. */
  private async repeat(
    id: string,
    arrival: Arrival,
    standing: Standing,
    assessment: Assessment,
  ): Promise<Stored | undefined> {
    let earlier = await this.store.earlier(id);
    if (standing.keyedId === null) {
      if (!(await this.store.addKey(arrival, id))) return undefined;
    } else if (
      earlier.digest !== arrival.digest &&
      earlier.fingerprint !== assessment.fingerprint
    ) {
      throw new RequestError(
        'invalid',
        'idempotency-key-reused',
        `This answer was not stored: its Idempotency-Key belongs to submission ${id}, which is a different answer. Send it with a new key.`,
      );
    }

    if (earlier.grade === null && assessment.outcome === 'unreadable') throw assessment.error;
    if (earlier.grade === null && assessment.outcome === 'graded') {
      await this.unscored.settle(standing.setId, arrival.studentId, id, assessment);
      earlier = await this.store.earlier(id);
    }
    return earlier;
  }
}

function earlierOf(standing: Standing, { fingerprint }: Assessment): string | null {
  const isUnchanged = fingerprint === standing.lastAnswer;
  return standing.keyedId ?? (isUnchanged ? standing.lastSubmissionId : standing.unscoredId);
}

function assertOpen({ receivedAt }: Arrival, standing: Standing): void {
  const { terms, solutionSeenAt } = standing;
  const { opensAt, closesAt, maxAttempts } = terms;
  const phase = phaseAt(terms, receivedAt);
  if (opensAt && phase === 'not-open') throw notOpenYet(opensAt);
  // A request that was begun in time and held open must not be finished with the solution in hand.
  const hasPeeked = solutionSeenAt !== null && solutionSeenAt > receivedAt;
  if (closesAt && (phase === 'closed' || hasPeeked)) {
    throw new RequestError(
      'conflict',
      'closed',
      `This problem set closed at ${closesAt.toISOString()}.`,
    );
  }
  if (attemptsLeft(standing, maxAttempts) === 0) {
    throw new RequestError(
      'conflict',
      'no-attempts-left',
      `No attempts are left, of the ${maxAttempts} allowed.`,
    );
  }
}
