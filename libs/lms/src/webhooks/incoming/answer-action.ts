import { Injectable } from '@nestjs/common';
import { AuditService, type CourseMember } from '#accounts';
import { type Variant, VariantService } from '#courses';
import { HandInService } from '#grading';
import { Database, RequestError, type Transaction, invalidAt } from '#platform';
import type { MessageResult, SentAnswer } from './message.schemas.js';
import { WEBHOOK_ACTOR, findCourseSet, findStudent } from './course-lookups.js';

/** The part of handling a message that runs in the same transaction as storing its receipt. */
export type ApplyInTransaction = (transaction: Transaction) => Promise<MessageResult>;

/**
 * Hands in an answer for a student, with the same deadline, attempts and feedback as if they had.
 */
@Injectable()
export class AnswerAction {
  constructor(
    private readonly database: Database,
    private readonly variants: VariantService,
    private readonly handIns: HandInService,
    private readonly audit: AuditService,
  ) {}

  /**
   * The answer is stored in its own transaction, before the receipt. If the message is sent again
   * after a crash in between, the answer still counts once, because the message's id is its
   * idempotency key.
   */
  async handIn(
    courseId: string,
    given: SentAnswer,
    messageId: string,
    receivedAt: Date,
  ): Promise<ApplyInTransaction> {
    const { id: studentId, name, droppedAt } = await findStudent(this.database, courseId, given);
    if (droppedAt) throw new RequestError('conflict', 'dropped', 'This student has been dropped.');
    const { title, status } = await findCourseSet(this.database, courseId, given.problemSetId);
    if (status !== 'published') {
      throw new RequestError('conflict', 'not-published', 'This problem set is not published.');
    }
    const student = { role: 'student', memberId: studentId, courseId, name } as const;
    const key = `webhook:${messageId}`;
    const current = await this.currentVariant(student, given);
    const { position } = current;
    const body = bytesOf(given);
    const variantId = await this.answeredVariantId(current, given, key, body);
    const { result } = await this.handIns.handIn({
      variantId,
      studentId,
      receivedAt,
      key,
      body,
    });

    return async (transaction) => {
      await this.audit.record(transaction, WEBHOOK_ACTOR, {
        courseId,
        action: 'submission.relayed',
        subjectId: result.id,
        details: { member: name, set: title, position },
      });
      const summary = `Handed in problem ${position} of ${title} for ${name}.`;
      return { studentId, summary, submission: result };
    };
  }

  private async currentVariant(
    student: CourseMember,
    { problemSetId, position }: SentAnswer,
  ): Promise<Variant> {
    const items: Variant[] = [];
    for (let cursor: string | null | undefined; cursor !== null;) {
      const page = await this.variants.list(student, problemSetId, { limit: 1000, cursor });
      items.push(...page.items);
      cursor = page.next;
    }
    const [variant, another] = items.filter(
      (item) => item.position === (position ?? item.position),
    );
    if (variant && !another) return variant;
    const places = items.map((item) => item.position).sort((a, b) => a - b);
    // In a set with pools, a student's problems need not be the first ones.
    const choices =
      places.at(-1) === places.length
        ? `from 1 to ${places.length}`
        : `one of ${places.join(', ')}`;
    const message = `Give the problem's place in the set, ${choices}.`;
    throw invalidAt('data.position', message);
  }

  /**
   * An answer can bring new numbers. If its message is then sent again, it must go to the same
   * variant as before, or it would be marked against numbers that it was not written for.
   */
  private async answeredVariantId(
    current: Variant,
    { variantId }: SentAnswer,
    key: string,
    body: Buffer<ArrayBuffer>,
  ): Promise<string> {
    const { id, earlierVariantIds, correction } = current;
    if (variantId !== undefined) {
      if (variantId === id || earlierVariantIds.includes(variantId)) return variantId;
      throw invalidAt(
        'data.variantId',
        "This is not one of the student's variants of the problem.",
      );
    }
    if (earlierVariantIds.length === 0) return id;
    const sentBefore = await this.database.idempotencyKey.findFirst({
      where: { variantId: { in: earlierVariantIds }, key },
    });
    if (sentBefore) return sentBefore.variantId;
    return correction?.answered === false ? this.fittingVariantId(current, body) : id;
  }

  /** Until a student has answered a corrected problem, they may not have seen the correction. */
  private async fittingVariantId(
    { id, earlierVariantIds, studentId }: Variant,
    body: Buffer<ArrayBuffer>,
  ): Promise<string> {
    const candidates = await this.database.variant.findMany({
      where: { id: { in: [id, ...earlierVariantIds.slice(-1)] } },
      select: { id: true, problem: true },
      orderBy: { round: 'desc' },
    });
    return (await this.handIns.bestFitting(candidates, { studentId, body }))?.id ?? id;
  }
}

function bytesOf({ answer, file }: SentAnswer): Buffer<ArrayBuffer> {
  if (file !== undefined) return Buffer.from(file, 'base64');
  return Buffer.from(typeof answer === 'string' ? answer : JSON.stringify(answer));
}
