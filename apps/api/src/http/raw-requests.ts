import type { FastifyInstance } from 'fastify';
import { RequestError } from '#platform';

declare module 'fastify' {
  interface FastifyRequest {
    /** When the headers came in. This is the time that a deadline is held against. */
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
 * Hands every body on as bytes. Clients label bodies carelessly (curl calls everything a form), so
 * what a body is gets decided by looking at it.
 */
export function acceptRawRequests(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );

  // Nest can pass a route its `config`, but not Fastify's other options.
  fastify.addHook('onRoute', (route) => {
    if (route.config?.bodyLimit) route.bodyLimit = route.config.bodyLimit;
  });

  fastify.addHook('onRequest', (request, reply, done) => {
    request.receivedAt = new Date();
    reply.header('X-Content-Type-Options', 'nosniff');

    const { headers } = request.raw;
    // Fastify would refuse a label that is not well formed.
    if (!isMultipart(headers['content-type'])) delete headers['content-type'];
    const isCompressed = (headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity';
    done(
      isCompressed
        ? new RequestError('unsupported', 'compressed', 'Send the body without a Content-Encoding.')
        : undefined,
    );
  });
}
