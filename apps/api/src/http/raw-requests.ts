import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RequestError } from '#platform';
import { rememberSender } from './json-bodies.js';
import { BodyReader } from './read-body.js';
import { senderOf } from './turns.js';

declare module 'fastify' {
  interface FastifyRequest {
    /**
     * When the headers arrived. Deadlines are checked against this, so a slow upload is not late.
     */
    receivedAt: Date;
  }
  interface FastifyContextConfig {
    bodyLimit?: number;
  }
}

export function isMultipart(contentType = ''): boolean {
  return /^multipart\/form-data\s*;/i.test(contentType);
}

/**
 * Passes every request body to the routes as raw bytes. Clients often send the wrong Content-Type
 * (`curl -d` calls everything a form), so the routes decide from the bytes what a body is.
 */
export function acceptRawRequests(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  const reader = new BodyReader();
  fastify.addContentTypeParser('*', async (request: FastifyRequest, stream: IncomingMessage) =>
    rememberSender(await reader.read(request, stream), senderOf(request)),
  );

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
