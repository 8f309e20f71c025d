import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { type Principal, isMember } from '#accounts';
import { type Settings, TooOften } from '#platform';

const WINDOW_SECONDS = 60;
/** Scripts of staff work through a whole class. */
const STAFF_FACTOR = 10;
/** Reading and marking take time in proportion to size, so this much counts as one more request. */
const BYTES_PER_REQUEST = 256 * 1024;

/** Counts by person, never by address, which a whole campus shares. Each process counts for itself. */
export function limitRates(fastify: FastifyInstance, { rateLimit }: Settings): void {
  if (rateLimit === 0) return;
  const limiterOf = (points: number): RateLimiterMemory =>
    new RateLimiterMemory({ points, duration: WINDOW_SECONDS });
  const [students, staff] = [limiterOf(rateLimit), limiterOf(rateLimit * STAFF_FACTOR)];

  const count = async ({ principal }: FastifyRequest, requests: number): Promise<number> => {
    const person = principal && personOf(principal);
    if (!person) return 0;
    const limiter = principal.role === 'student' ? students : staff;
    const { consumedPoints, msBeforeNext } = await limiter.penalty(person, requests);
    return consumedPoints > limiter.points ? Math.max(1, Math.ceil(msBeforeNext / 1000)) : 0;
  };

  fastify.addHook('onRequest', async (request) => {
    const seconds = await count(request, 1);
    if (seconds > 0)
      throw new TooOften(
        `You have sent too much in one minute. Try again in ${seconds} seconds.`,
        seconds,
      );
  });
  // A body that has been received is never turned away: its size counts against later requests.
  fastify.addHook('preValidation', (request, _reply, done) => {
    const size = request.body instanceof Uint8Array ? request.body.length : 0;
    if (size >= BYTES_PER_REQUEST) void count(request, Math.floor(size / BYTES_PER_REQUEST));
    done();
  });
}

/** The administrator token is nobody's, and has no limit. */
function personOf(principal: Principal): string | undefined {
  return principal.accountId ?? (isMember(principal) ? principal.memberId : undefined);
}
