import type { FastifyInstance, FastifyRequest } from 'fastify';
import { personOf } from '#accounts';
import { Quota, RequestError } from '#platform';

/**
 * A person's requests in one line are served one at a time. `reports` can take many seconds, so
 * they have a line of their own, and `large` is for the other replies that can run to megabytes.
 */
export type Line = 'large' | 'reports';

declare module 'fastify' {
  interface FastifyRequest {
    /** What to give back once the request has been answered. */
    holdings?: (() => void)[];
    /** Its body has the room of `hugeWork`. */
    isHuge?: boolean;
  }
  interface FastifyContextConfig {
    line?: Line;
  }
}

const MAX_WAIT_MS = 90_000;
/** A client that stops reading its reply is cut off after this long, to free what it holds. */
const STALLED_REPLY_MS = 60_000;

/** Everyone who is not signed in counts as one person. */
export function senderOf({ principal }: FastifyRequest): string {
  return principal ? personOf(principal) : 'strangers';
}

/** Makes one person's costly requests wait for each other, so that they cannot crowd out others'. */
export function takeTurns(fastify: FastifyInstance): void {
  const turns = new Quota(1);
  fastify.addHook('preHandler', (request, _reply, done) => {
    const { line } = request.routeOptions.config;
    // A huge request has had its wait, and the one ahead in the line may be waiting for its room.
    if (!line || request.isHuge) return done();
    hold(request, turns, `${line} ${senderOf(request)}`).then(() => done(), done);
  });

  // This waits for the handler even if the client has gone. Otherwise a client could start any
  // amount of work by hanging up on each request.
  fastify.addHook('onSend', (request, { raw }, _payload, done) => {
    const { holdings } = request;
    if (!holdings) return done();
    const giveBack = (): void => holdings.forEach((one) => one());
    if (request.raw.socket.destroyed) giveBack();
    else raw.once('close', giveBack).setTimeout(STALLED_REPLY_MS, () => raw.destroy());
    done();
  });
}

/** Waits for an amount of a quota, and keeps it until the reply has been sent. */
export async function hold(
  request: FastifyRequest,
  quota: Quota,
  key: string,
  amount = 1,
): Promise<void> {
  const { socket } = request.raw;
  const waiting = new AbortController();
  const giveUp = (): void =>
    waiting.abort(
      new RequestError('unavailable', 'busy', 'Too many large requests are waiting. Try again.'),
    );
  const timer = setTimeout(giveUp, MAX_WAIT_MS);
  socket.once('close', giveUp);
  if (socket.destroyed) giveUp();
  try {
    const giveBack = await quota.take(key, amount, waiting.signal);
    (request.holdings ??= []).push(giveBack);
  } finally {
    clearTimeout(timer);
    socket.off('close', giveUp);
  }
}
