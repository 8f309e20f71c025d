import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { UnreadableAnswer } from '#engine';
import { Database, RequestError, type Transaction, readDocument, reasonOf } from '#platform';
import { AnswerAction, type Finish } from './answer-action.js';
import { CourseActions } from './course-actions.js';
import { InboxService } from './inbox.service.js';
import type { Applied, MessageReply, WebhookMessage } from './message.schemas.js';
import type { SignedRequest } from './verify.js';

interface Arrival {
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

  /** `read` parses the body, and is called only once its signature has passed. */
  async receive(
    courseId: string,
    request: SignedRequest,
    read: (body: Uint8Array) => WebhookMessage,
  ): Promise<MessageReply> {
    const messageId = await this.inbox.authenticate(courseId, request);
    const arrival: Arrival = { courseId, messageId, receivedAt: request.receivedAt };
    try {
      const earlier = await earlierReply(this.database, arrival);
      if (earlier) return earlier;
      const message = read(request.body);
      arrival.type = message.type;
      return await this.commit(arrival, await this.begin(arrival, message));
    } catch (error) {
      if (error instanceof RequestError || error instanceof UnreadableAnswer) {
        await openReceipt(this.database, arrival, reasonOf(error));
      }
      throw error;
    }
  }

  private begin(arrival: Arrival, { type, data }: WebhookMessage): Finish | Promise<Finish> {
    const { courseId, messageId, receivedAt } = arrival;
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

  private commit(arrival: Arrival, finish: Finish): Promise<MessageReply> {
    const { courseId, messageId } = arrival;
    return this.database.$transaction(async (transaction) => {
      // A copy of the message that came at the same time waits here, and then finds this one's reply.
      await openReceipt(transaction, arrival, '');
      const earlier = await earlierReply(transaction, arrival);
      if (earlier) return earlier;
      const applied = await finish(transaction);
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
  { courseId, messageId }: Arrival,
): Promise<MessageReply | undefined> {
  const receipt = await database.webhookReceipt.findUnique({
    where: { courseId_messageId: { courseId, messageId } },
  });
  return receipt?.result ? { repeat: true, ...readDocument<Applied>(receipt.result) } : undefined;
}

/** Takes the place of an earlier refusal, with a new id that brings it to the top of the log. */
async function openReceipt(
  database: Transaction,
  arrival: Arrival,
  summary: string,
): Promise<void> {
  const { courseId, messageId, receivedAt, type = null } = arrival;
  await database.$executeRaw`
    INSERT INTO webhook_receipts AS r (id, course_id, message_id, type, summary, received_at)
    VALUES (${uuid()}, ${courseId}, ${messageId}, ${type}, ${summary}, ${receivedAt})
    ON CONFLICT (course_id, message_id) DO UPDATE
    SET id = excluded.id, type = excluded.type, summary = excluded.summary, received_at = excluded.received_at
    WHERE r.result IS NULL`;
}
