import { once } from 'node:events';
import { type IncomingHttpHeaders, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterEach } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import type { DeliveryView, WebhookView, WebhookWithSecret } from '#lms';
import type { Classroom } from './classroom.js';
import { until } from './until.js';

export const ALLOW_LOOPBACK = { STEPMARK_OUTBOUND_ALLOW: '127.0.0.1' };

export interface WebhookEvent {
  type: string;
  timestamp: string;
  data: Record<string, unknown>;
}

export interface Call {
  headers: IncomingHttpHeaders;
  body: string;
  /** Answered with 2xx. */
  isTaken: boolean;
}

/** A status to answer with, or nothing if it has dealt with the response or leaves it hanging. */
type Behaviour = (response: ServerResponse, call: Call) => number | void;

/** A server on loopback, and the endpoint of a course that points at it. */
export class Receiver {
  readonly calls: Call[] = [];
  behave: Behaviour = () => 204;
  url = '';
  id = '';
  secret = '';

  private readonly server = createServer((request, response) => {
    text(request).then(
      (body) => {
        const call = { headers: request.headers, body, isTaken: false };
        this.calls.push(call);
        const status = this.behave(response, call);
        if (!status) return;
        call.isTaken = status < 300;
        response.writeHead(status).end();
      },
      // The sender was killed halfway through its request.
      () => undefined,
    );
  });

  constructor(private readonly room: Classroom) {}

  get path(): string {
    return `/courses/${this.room.id}/webhooks/${this.id}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/hook`;
  }

  async register(events?: string[]): Promise<void> {
    const { administrator, id } = this.room;
    ({ id: this.id, secret: this.secret } = await administrator.ok<WebhookWithSecret>(
      'POST',
      `/courses/${id}/webhooks`,
      { url: this.url, events },
    ));
  }

  /** Throws unless the `standardwebhooks` package accepts the call. */
  verify({ body, headers }: Call, secret = this.secret): WebhookEvent {
    return new Webhook(secret).verify(body, headers as Record<string, string>) as WebhookEvent;
  }

  /** The events that were taken, each once and verified. */
  events(): WebhookEvent[] {
    const taken = this.calls.filter(({ isTaken }) => isTaken);
    const byId = new Map(taken.map((call) => [call.headers['webhook-id'], call]));
    return [...byId.values()].map((call) => this.verify(call));
  }

  state(): Promise<WebhookView> {
    return this.room.administrator.ok('GET', this.path);
  }

  log(): Promise<DeliveryView[]> {
    return this.room.administrator.all(`${this.path}/deliveries?limit=1000`);
  }

  /** Waits until nothing is pending. Returns the events by the order in which they were written. */
  async settled(): Promise<WebhookEvent[]> {
    await until('the outbox to empty', async () => (await this.state()).pending === 0);
    this.calls.sort((a, b) =>
      String(a.headers['webhook-id']) < String(b.headers['webhook-id']) ? -1 : 1,
    );
    return this.events();
  }

  /** The newest event, once it has had this many attempts. */
  attempted(count: number): Promise<DeliveryView> {
    return until(`attempt ${count}`, async () => {
      const [newest] = await this.log();
      return newest?.attempts.length === count && newest;
    });
  }

  async close(): Promise<void> {
    // Else it would go on being called, on a port that is no longer this test's.
    if (this.id) await this.room.administrator.send('DELETE', this.path).catch(() => undefined);
    this.server.close().closeAllConnections();
  }
}

/** Makes receivers that are closed after each test. */
export function receivers() {
  const open: Receiver[] = [];
  afterEach(async () => {
    for (const receiver of open.splice(0)) await receiver.close();
  });
  const unregistered = async (room: Classroom): Promise<Receiver> => {
    const receiver = new Receiver(room);
    open.push(receiver);
    await receiver.listen();
    return receiver;
  };
  const receiverFor = async (room: Classroom, events?: string[]): Promise<Receiver> => {
    const receiver = await unregistered(room);
    await receiver.register(events);
    return receiver;
  };
  return { receiverFor, unregistered };
}
