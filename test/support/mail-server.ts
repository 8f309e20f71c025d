import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll } from '@jest/globals';
import type { ParsedMail } from 'mailparser';
import type { SMTPServer } from 'smtp-server';
import { until } from './until.js';

/** See test/jest/environment.js. */
declare const requireOutsideJest: {
  (name: 'smtp-server'): typeof import('smtp-server');
  (name: 'mailparser'): typeof import('mailparser');
};

const USER = 'stepmark';
const PASSWORD = 'p@ss/word';

export type Received = ParsedMail & { recipients: string[]; link: string };
type Refusal = { responseCode: number; message: string } | undefined;

/** A real SMTP server on loopback, with STARTTLS and a password, that keeps what it is sent. */
export class MailServer {
  readonly received: Received[] = [];
  refuseRecipient: (address: string) => Refusal = () => undefined;
  refuseMessage: (mail: Received) => Refusal = () => undefined;
  private readonly taken = new Set<Received>();
  private server?: SMTPServer;
  private port = 0;

  get settings() {
    return {
      SMTP_URL: `smtp://${USER}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${this.port}`,
      STEPMARK_MAIL_FROM: 'Stepmark <stepmark@example.edu>',
    };
  }

  /** After a `stop`, it listens on the same port again. */
  async start(): Promise<void> {
    const { simpleParser } = requireOutsideJest('mailparser');
    const errorOf = (refusal: Refusal) => refusal && Object.assign(new Error(), refusal);
    this.server = new (requireOutsideJest('smtp-server').SMTPServer)({
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ username, password }, _session, done) =>
        username === USER && password === PASSWORD
          ? done(null, { user: USER })
          : done(new Error('Wrong password')),
      onRcptTo: ({ address }, _session, done) => done(errorOf(this.refuseRecipient(address))),
      onData: (stream, { envelope }, done) =>
        void simpleParser(stream).then((parsed) => {
          const link = /^http\S+#\S+$/m.exec(parsed.text ?? '')?.[0] ?? '';
          const recipients = envelope.rcptTo.map(({ address }) => address);
          const mail = { ...parsed, recipients, link };
          const refusal = this.refuseMessage(mail);
          if (!refusal) this.received.push(mail);
          done(errorOf(refusal));
        }, done),
    });
    this.server.on('error', () => undefined);
    const listener = this.server.listen(this.port, '127.0.0.1');
    await once(listener, 'listening');
    this.port = (listener.address() as AddressInfo).port;
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server?.close(() => resolve()));
  }

  to(address: string): Received[] {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  /** Waits for a message to this address that has not been returned before. */
  async next(address: string): Promise<Received> {
    const mail = await until(`mail to ${address}`, () =>
      this.to(address).find((each) => !this.taken.has(each)),
    );
    this.taken.add(mail);
    return mail;
  }
}

/** One mail server for a file. Call it before `sharedServer(settings)`: it fills those in. */
export function sharedMailServer(settings: Record<string, string>): MailServer {
  const server = new MailServer();
  beforeAll(async () => {
    await server.start();
    Object.assign(settings, server.settings);
  });
  afterAll(() => server.stop());
  return server;
}
