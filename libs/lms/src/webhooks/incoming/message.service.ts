import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { assertNotArchived } from '#courses';
import { UnreadableAnswer } from '#engine';
import { Database, RequestError, type Transaction, parseStoredJson, errorMessage } from '#platform';
import { AnswerAction, type ApplyInTransaction } from './answer-action.js';
import { CourseActions } from './course-actions.js';
import { InboxService } from './inbox.service.js';
import type { MessageResult, MessageReply, WebhookMessage } from './message.schemas.js';
import type { SignedRequest } from './verify.js';

interface ReceivedMessage {
  courseId: string;
  messageId: string;
  receivedAt: Date;
  type?: string;
}

/** Applies each signed message once. One that is refused changes nothing, and may be sent again. */
@Injectable()
export class MessageService {
  constructor(
    private readonly database: Database,
    private readonly inbox: InboxService,
    private readonly actions: CourseActions,
    private readonly answers: AnswerAction,
  ) {}

  /**
   * Verifies and applies a message. `parse` is called only after the signature has been checked.
   */
  async receive(
    courseId: string,
    request: SignedRequest,
    parse: (body: Uint8Array) => Promise<WebhookMessage>,
  ): Promise<MessageReply> {
    const messageId = await this.inbox.authenticate(courseId, request);
    const received: ReceivedMessage = { courseId, messageId, receivedAt: request.receivedAt };
    try {
      const earlier = await earlierReply(this.database, received);
      if (earlier) return earlier;
      const message = await parse(request.body);
      received.type = message.type;
      await assertNotArchived(this.database, courseId);
      return await this.commit(received, await this.prepare(received, message));
    } catch (error) {
      if (error instanceof RequestError || error instanceof UnreadableAnswer) {
        await upsertReceipt(this.database, received, errorMessage(error));
      }
      throw error;
    }
  }

  private prepare(
    received: ReceivedMessage,
    { type, data }: WebhookMessage,
  ): ApplyInTransaction | Promise<ApplyInTransaction> {
    const { courseId, messageId, receivedAt } = received;
    switch (type) {
      case 'student.enrolled':
        return (transaction) => this.actions.enrol(transaction, courseId, data);
      case 'student.dropped':
        return (transaction) => this.actions.drop(transaction, courseId, data);
      case 'extension.granted':
        return (transaction) => this.actions.extend(transaction, courseId, data);
      case 'answer.submitted':
        return this.answers.handIn(courseId, data, messageId, receivedAt);
    }
  }

  private commit(received: ReceivedMessage, apply: ApplyInTransaction): Promise<MessageReply> {
    const { courseId, messageId } = received;
    return this.database.$transaction(async (transaction) => {
      // Writing the receipt locks it. A duplicate that arrives at the same time waits here, and
      // then finds the first one's reply.
      await upsertReceipt(transaction, received, '');
      const earlier = await earlierReply(transaction, received);
      if (earlier) return earlier;
      const applied = await apply(transaction);
      await transaction.webhookReceipt.update({
        where: { courseId_messageId: { courseId, messageId } },
        data: { summary: applied.summary, result: JSON.stringify(applied) },
      });
      return { repeat: false, ...applied };
    });
  }
}

async function earlierReply(
  database: Transaction,
  { courseId, messageId }: ReceivedMessage,
): Promise<MessageReply | undefined> {
  const receipt = await database.webhookReceipt.findUnique({
    where: { courseId_messageId: { courseId, messageId } },
  });
  return receipt?.result
    ? { repeat: true, ...parseStoredJson<MessageResult>(receipt.result) }
    : undefined;
}

/**
 * Writes the receipt for a message that has not been applied yet. It replaces the receipt of an
 * earlier rejection, and gets a new id so that it moves to the top of the log.
 */
async function upsertReceipt(
  database: Transaction,
  received: ReceivedMessage,
  summary: string,
): Promise<void> {
  const { courseId, messageId, receivedAt, type = null } = received;
  await database.$executeRaw`
    INSERT INTO webhook_receipts AS r (id, course_id, message_id, type, summary, received_at)
    VALUES (${uuid()}, ${courseId}, ${messageId}, ${type}, ${summary}, ${receivedAt})
    ON CONFLICT (course_id, message_id) DO UPDATE
    SET id = excluded.id, type = excluded.type, summary = excluded.summary, received_at = excluded.received_at
    WHERE r.result IS NULL`;
}
