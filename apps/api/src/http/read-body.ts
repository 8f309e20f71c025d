import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import {
  HUGE_BYTES,
  Quota,
  RequestError,
  freeBytes,
  freePiece,
  hugeWork,
  yieldToEventLoop,
} from '#platform';
import { hold, senderOf } from './turns.js';

const KIB = 1024;
const MIB = 1024 * KIB;

const DEFAULT_LIMIT = MIB;
/** Enough to sign in, and too little for a stranger to make work with. */
const STRANGERS_LIMIT = 8 * KIB;
/** A body up to this size never waits for room. */
const SMALL_BYTES = 64 * KIB;
/** For bodies that are not huge. Those have room of their own, and so keep no workbook waiting. */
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
  private readonly ofPerson = new Quota(HUGE_BYTES);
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
      if (size > SMALL_BYTES) request.holdings?.push(() => freeBytes(larger));
    };
    if (stated !== undefined) await grow(stated);
    await forEachChunk(stream, async (chunk) => {
      const needed = length + chunk.length;
      if (needed > limit) throw tooLarge(limit);
      if (needed > body.length) {
        const size = [SMALL_BYTES, HUGE_BYTES].find((step) => needed <= step) ?? limit;
        await grow(Math.min(size, limit));
      }
      length += chunk.copy(body, length);
    });
    // A small view of a large buffer would carry all of that buffer to another thread.
    if (length > body.length / 2) return body.subarray(0, length);
    return Buffer.from(body.subarray(0, length));
  }

  /**
   * Lets a large body go by, and keeps none of it. It must be read all the same: a browser that is
   * cut off while it sends shows a network error, and not the reply.
   */
  async discard(request: FastifyRequest, stream: Readable): Promise<void> {
    await hold(request, this.ofPerson, `huge ${senderOf(request)}`, HUGE_BYTES);
    await forEachChunk(stream, () => undefined);
  }

  private async reserve(request: FastifyRequest, bytes: number): Promise<void> {
    if (bytes <= SMALL_BYTES) return;
    const size = bytes <= HUGE_BYTES ? 'medium' : 'huge';
    await hold(request, this.ofPerson, `${size} ${senderOf(request)}`, bytes);
    if (size === 'medium') return hold(request, this.ofEveryone, '', bytes);
    await hold(request, hugeWork, '');
    request.isHuge = true;
  }
}

async function forEachChunk(
  stream: Readable,
  take: (chunk: Buffer) => Promise<void> | undefined,
): Promise<void> {
  let length = 0;
  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      await take(chunk as Buffer);
      if ((length += (chunk as Buffer).length) <= SMALL_BYTES) continue;
      freePiece(chunk as Buffer);
      // A fast sender would otherwise have megabytes read between the steps of others' requests.
      await yieldToEventLoop();
    }
  } catch (error) {
    if (error instanceof RequestError) throw error;
    throw new RequestError('malformed', 'malformed', 'The body ended before it was complete.');
  }
}

function tooLarge(limit: number): RequestError {
  const most = limit.toLocaleString('en');
  return new RequestError('too-large', 'too-large', `This route takes at most ${most} bytes.`);
}
