import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { type Principal, isMember } from '#accounts';
import { type Settings, RateLimitError } from '#platform';

const WINDOW_SECONDS = 60;
/** Staff get a higher limit, because their scripts often make a request for every student. */
const STAFF_FACTOR = 10;
/**
 * A large upload takes longer to read and mark, so every this many bytes count as one more request.
 */
const BYTES_PER_REQUEST = 256 * 1024;

/**
 * Limits the requests in a minute for each person. It does not count by IP address, because a whole
 * campus may share one. The counts are kept in memory, so each API process has its own.
 */
export function limitRates(fastify: FastifyInstance, { rateLimit }: Settings): void {
  if (rateLimit === 0) return;
  const limiterOf = (points: number): RateLimiterMemory =>
    new RateLimiterMemory({ points, duration: WINDOW_SECONDS });
  const [students, staff] = [limiterOf(rateLimit), limiterOf(rateLimit * STAFF_FACTOR)];

  // Returns how many seconds the person must wait, or 0 if they are within the limit.
  const countRequests = async (
    { principal }: FastifyRequest,
    requests: number,
  ): Promise<number> => {
    const person = principal && rateLimitKey(principal);
    if (!person) return 0;
    const limiter = ['student', 'address'].includes(principal.role) ? students : staff;
    const { consumedPoints, msBeforeNext } = await limiter.penalty(person, requests);
    return consumedPoints > limiter.points ? Math.max(1, Math.ceil(msBeforeNext / 1000)) : 0;
  };

  fastify.addHook('onRequest', async (request) => {
    const seconds = await countRequests(request, 1);
    if (seconds > 0)
      throw new RateLimitError(
        `You have sent too much in one minute. Try again in ${seconds} seconds.`,
        seconds,
      );
  });
  // A body that has already arrived may be a student's answer, so it is never rejected for its size
  // here. The size counts against the person's later requests instead.
  fastify.addHook('preValidation', (request, _reply, done) => {
    const size = request.body instanceof Uint8Array ? request.body.length : 0;
    if (size >= BYTES_PER_REQUEST)
      void countRequests(request, Math.floor(size / BYTES_PER_REQUEST));
    done();
  });
}

/** Returns undefined for the administrator token, which belongs to no person and has no limit. */
function rateLimitKey(principal: Principal): string | undefined {
  if (principal.role === 'address') return principal.email;
  return principal.accountId ?? (isMember(principal) ? principal.memberId : undefined);
}
