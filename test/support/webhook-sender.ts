import { randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { InboxWithSecret, MessageReceipt, MessageReply } from '#lms';
import type { Classroom } from './classroom.js';
import { Client, type ProblemDetails, type Reply } from './client.js';

type SenderReply = Reply<MessageReply & ProblemDetails>;

/** An LMS that holds the secret of a course's inbox, and no token. */
export class Sender {
  readonly path: string;

  constructor(
    private readonly room: Pick<Classroom, 'id' | 'administrator'>,
    readonly secret: string,
  ) {
    this.path = `/courses/${room.id}/webhook-inbox`;
  }

  static async of(room: Classroom, query = ''): Promise<Sender> {
    const path = `/courses/${room.id}/webhook-inbox/secret${query}`;
    return new Sender(room, (await room.administrator.ok<InboxWithSecret>('POST', path)).secret);
  }

  sign(body: string, id: string = randomUUID(), at = new Date()): Record<string, string> {
    return {
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
      'webhook-signature': new Webhook(this.secret).sign(id, at, body),
    };
  }

  post(body: string, headers = this.sign(body)): Promise<SenderReply> {
    return new Client(this.room.administrator.url).post(`${this.path}/messages`, body, headers);
  }

  send(type: string, data: object, id?: string): Promise<SenderReply> {
    const body = JSON.stringify({ type, timestamp: new Date(), data });
    return this.post(body, this.sign(body, id));
  }

  log(): Promise<MessageReceipt[]> {
    return this.room.administrator.all(`${this.path}/messages`);
  }
}
