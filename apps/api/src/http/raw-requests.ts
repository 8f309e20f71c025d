import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ReadingService, SentFile } from '#grading';
import { HUGE_BYTES, RequestError } from '#platform';
import { rememberSender } from './json-bodies.js';
import { BodyReader, bodyLimitOf, statedLength } from './read-body.js';
import { senderOf } from './turns.js';

declare module 'fastify' {
  interface FastifyRequest {
    /**
     * When the headers arrived. Deadlines are checked against this, so a slow upload is not late.
     */
    receivedAt: Date;
    refusal?: SentFile['refusal'];
  }
  interface FastifyContextConfig {
    bodyLimit?: number;
    takesAnswer?: boolean;
  }
}

/** Room for the headers and boundaries of a multipart upload. */
export const FORM_BYTES = 65_536;

export function isMultipart(contentType = ''): boolean {
  return /^multipart\/form-data\s*;/i.test(contentType);
}

/**
 * Passes every request body to the routes as raw bytes. Clients often send the wrong Content-Type
 * (`curl -d` calls everything a form), so the routes decide from the bytes what a body is.
 */
export function acceptRawRequests(fastify: FastifyInstance, readings: ReadingService): void {
  fastify.removeAllContentTypeParsers();
  const reader = new BodyReader();
  fastify.addContentTypeParser('*', async (request: FastifyRequest, stream: IncomingMessage) => {
    request.refusal = await refusalOf(request, readings);
    if (request.refusal) return reader.discard(request, stream);
    return rememberSender(await reader.read(request, stream), senderOf(request));
  });

  fastify.addHook('onRequest', (request, reply, done) => {
    request.receivedAt = new Date();
    reply.header('X-Content-Type-Options', 'nosniff');

    const { headers } = request.raw;
    // Fastify would reject a malformed Content-Type, and only a multipart upload needs the header.
    if (!isMultipart(headers['content-type'])) delete headers['content-type'];
    const isCompressed = (headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity';
    done(
      isCompressed
        ? new RequestError('unsupported', 'compressed', 'Send the body without a Content-Encoding.')
        : undefined,
    );
  });
}

/** Holds a huge answer's stated length against its sheet. A smaller one is just read. */
async function refusalOf(
  request: FastifyRequest,
  readings: ReadingService,
): Promise<SentFile['refusal']> {
  const length = statedLength(request) ?? 0;
  const isLarge = length > HUGE_BYTES && length <= bodyLimitOf(request);
  if (!isLarge || !request.routeOptions.config.takesAnswer) return undefined;
  const { variantId = '' } = request.params as { variantId?: string };
  const fileBytes = length - (isMultipart(request.headers['content-type']) ? FORM_BYTES : 0);
  return readings.refusalOf(senderOf(request), variantId, fileBytes);
}
