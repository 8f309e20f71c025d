import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { OPERATOR, personOf } from '#accounts';
import { type Settings, RateLimitError } from '#platform';
import { bodyLimitOf, statedLength } from '../http/read-body.js';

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

  // Returns how many seconds the person must wait, or 0 if they are within the limit. A body may be
  // a student's answer, so its own size never gets it rejected. It counts against later requests.
  const count = async (
    { principal }: FastifyRequest,
    requests: number,
    bytes: number,
  ): Promise<number> => {
    const person = principal && personOf(principal);
    // The administrator token belongs to no person, and has no limit.
    if (!person || person === OPERATOR) return 0;
    const limiter = ['student', 'address'].includes(principal.role) ? students : staff;
    const forBody = Math.floor(bytes / BYTES_PER_REQUEST);
    const { consumedPoints, msBeforeNext } = await limiter.penalty(person, requests + forBody);
    const isOver = consumedPoints - forBody > limiter.points;
    return isOver ? Math.max(1, Math.ceil(msBeforeNext / 1000)) : 0;
  };

  fastify.addHook('onRequest', async (request) => {
    const length = statedLength(request) ?? 0;
    // A body that is over its route's limit is never read, so it costs nothing.
    const seconds = await count(request, 1, length <= bodyLimitOf(request) ? length : 0);
    if (seconds > 0)
      throw new RateLimitError(
        `You have sent too much in one minute. Try again in ${seconds} seconds.`,
        seconds,
      );
  });
  // The size of a body that is sent in chunks is known only once it has been read.
  fastify.addHook('preValidation', (request, _reply, done) => {
    const { body } = request;
    const isChunked = body instanceof Uint8Array && statedLength(request) === undefined;
    if (isChunked && body.length >= BYTES_PER_REQUEST) void count(request, 0, body.length);
    done();
  });
}
