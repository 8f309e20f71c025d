import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { Quota, RequestError } from '#platform';
import { hold, senderOf } from './turns.js';

const KIB = 1024;
const MIB = 1024 * KIB;

const DEFAULT_LIMIT = MIB;
/** Enough to sign in, and too little for a stranger to make work with. */
const STRANGERS_LIMIT = 8 * KIB;
/** A body up to this size never waits for room. */
const SMALL_BYTES = 64 * KIB;
/** Bodies past this size have room of their own, so that they cannot keep workbooks waiting. */
const MEDIUM_BYTES = 8 * MIB;
const ROOM_BYTES = 64 * MIB;

export function bodyLimitOf({ routeOptions: { config }, principal }: FastifyRequest): number {
  return config.bodyLimit ?? (config.isPublic || !principal ? STRANGERS_LIMIT : DEFAULT_LIMIT);
}

/** Undefined for a body that is sent in chunks. */
export function statedLength({ headers }: FastifyRequest): number | undefined {
  const length = headers['content-length'];
  return length === undefined ? undefined : Number(length);
}

/**
 * Reads bodies, and bounds the bytes of them that are in memory at once, for each person and in
 * all. A body that does not fit waits unread. It is not refused, because it may be an answer.
 */
export class BodyReader {
  private readonly ofPerson = new Quota(MEDIUM_BYTES);
  private readonly ofEveryone = new Quota(ROOM_BYTES);

  async read(request: FastifyRequest, stream: Readable): Promise<Buffer> {
    const limit = bodyLimitOf(request);
    const stated = statedLength(request);
    if ((stated ?? 0) > limit) throw tooLarge(limit);

    let body = Buffer.alloc(0);
    let length = 0;
    const grow = async (size: number): Promise<void> => {
      await this.reserve(request, size);
      const larger = Buffer.allocUnsafeSlow(size);
      body.copy(larger, 0, 0, length);
      body = larger;
    };
    if (stated !== undefined) await grow(stated);
    try {
      for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
        const needed = length + (chunk as Buffer).length;
        if (needed > limit) throw tooLarge(limit);
        if (needed > body.length) {
          const size = [SMALL_BYTES, MEDIUM_BYTES].find((step) => needed <= step) ?? limit;
          await grow(Math.min(size, limit));
        }
        length += (chunk as Buffer).copy(body, length);
      }
    } catch (error) {
      if (error instanceof RequestError) throw error;
      throw new RequestError('malformed', 'malformed', 'The body ended before it was complete.');
    }
    // A view of a larger buffer would carry all of that buffer to another thread.
    return length === body.length ? body : Buffer.from(body.subarray(0, length));
  }

  private async reserve(request: FastifyRequest, bytes: number): Promise<void> {
    if (bytes <= SMALL_BYTES) return;
    const size = bytes <= MEDIUM_BYTES ? 'medium' : 'large';
    await hold(request, this.ofPerson, `${size} ${senderOf(request)}`, bytes);
    await hold(request, this.ofEveryone, size, bytes);
  }
}

function tooLarge(limit: number): RequestError {
  const most = limit.toLocaleString('en');
  return new RequestError('too-large', 'too-large', `This route takes at most ${most} bytes.`);
}
