import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { log, requestSeconds } from '#platform';

/** Reuses the request id that a proxy has set, so that its log lines can be matched with ours. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{8,128}$/.test(given) ? given : randomUUID();
}

/**
 * Logs and times each request. It records the route's pattern, such as `/lti/register`, and never
 * the URL, because a URL may hold a secret.
 */
export function observeRequests(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', ({ id }, reply, done) => {
    reply.header('X-Request-Id', id);
    done();
  });
  fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { id: requestId, method, principal } = request;
    const route = request.routeOptions.url ?? 'other';
    requestSeconds.observe({ method, route, status }, elapsedTime / 1000);
    const who =
      principal &&
      ('memberId' in principal
        ? principal.memberId
        : (principal.accountId ?? principal.tokenId ?? 'operator'));
    log.info({ requestId, method, route, status, ms: Math.round(elapsedTime), who }, 'request');
    done();
  });
}
