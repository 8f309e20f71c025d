import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { Result } from '#grading';
import { ONE_SLIP, RIGHT } from '../support/classroom.js';
import type { Client, Reply } from '../support/client.js';

/** Far shorter than Retry-After asks, so that requests meet every stage of an outage. */
const PAUSE_MS = 200;

/** The scores differ, and no answer follows itself, so each is a new attempt. */
export const answerAt = (index: number) =>
  index % 2 ? { answer: RIGHT, score: 1 } : { answer: ONE_SLIP, score: 0.8333 };

export interface Student {
  id: string;
  client: Client;
  variantId: string;
  acknowledged: Result[];
}

export type Trouble = 'no reply' | '503 with Retry-After';

/** Students who answer again and again, and repeat each request until it is acknowledged. */
export class Load {
  /** Every way in which a request has failed. */
  readonly troubles = new Set<string>();
  private readonly loops: Promise<void>[];
  private isEnding = false;
  private isAbandoned = false;

  /** `others` are further requests, each made over and over. */
  constructor(students: Student[], others: (() => Promise<Reply<unknown>>)[]) {
    const steps = [
      ...students.map((student) => () => this.submit(student)),
      ...others.map((request) => () => this.persist(request)),
    ];
    this.loops = steps.map(async (step) => {
      while (!this.isEnding) {
        await step();
        await delay(PAUSE_MS);
      }
    });
  }

  /** Waits until all that was begun is acknowledged. */
  async end(): Promise<void> {
    this.isEnding = true;
    await Promise.all(this.loops);
  }

  abandon(): void {
    this.isEnding = this.isAbandoned = true;
  }

  private async submit({ client, variantId, acknowledged }: Student): Promise<void> {
    const { answer } = answerAt(acknowledged.length);
    const headers = { 'idempotency-key': randomUUID() };
    const result = await this.persist(() =>
      client.post<Result>(`/variants/${variantId}/submissions`, answer, headers),
    );
    if (result) acknowledged.push(result);
  }

  private async persist<Body>(request: () => Promise<Reply<Body>>): Promise<Body | undefined> {
    while (!this.isAbandoned) {
      const reply = await request().catch(() => undefined);
      if (reply && reply.status < 300) return reply.body;
      this.troubles.add(describe(reply));
      await delay(PAUSE_MS);
    }
    return undefined;
  }
}

function describe(reply?: Reply<unknown>): string {
  if (!reply) return 'no reply';
  const isAskedBack = reply.status === 503 && Number(reply.headers.get('retry-after')) > 0;
  return isAskedBack ? '503 with Retry-After' : `${reply.status} ${reply.text}`;
}
