import type { FastifyInstance } from 'fastify';
import { RequestError } from '#platform';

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
