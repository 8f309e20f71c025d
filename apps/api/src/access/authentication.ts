import { createParamDecorator } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Authenticator, Principal } from '#accounts';
import { RequestError } from '#platform';
import { assertCsrfToken, assertSameOrigin, sessionCookie } from './session-cookie.js';

declare module 'fastify' {
  interface FastifyRequest {
    principal?: Principal;
    /** The bearer token or the cookie that `principal` was found by. */
    credential?: string;
  }
  interface FastifyContextConfig {
    isPublic?: boolean;
  }
}

export const API_PREFIX = 'api/v1';

/**
 * Finds out who sent each API request. This is a Fastify hook and not a Nest guard, because a guard
 * runs only after the body has been read, and someone without a token must not be able to upload
 * one.
 */
export function authenticateRequests(fastify: FastifyInstance, authenticator: Authenticator): void {
  fastify.addHook('onRequest', async (request, reply) => {
    const { url, config } = request.routeOptions;
    if (!url?.startsWith(`/${API_PREFIX}/`)) return;
    reply.header('Cache-Control', 'no-store');

    const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const credential = (request.credential = bearer ?? sessionCookie(request));
    if (credential) request.principal = await authenticator.authenticate(credential);
    if (!config.isPublic && !request.principal) throw unauthenticatedError(bearer, credential);

    if (bearer !== undefined || request.method === 'GET' || request.method === 'HEAD') return;
    assertSameOrigin(request);
    if (!config.isPublic) assertCsrfToken(request, credential ?? '');
  });
}

function unauthenticatedError(
  bearer: string | undefined,
  credential: string | undefined,
): RequestError {
  if (!credential) {
    return new RequestError(
      'unauthenticated',
      'no-token',
      'Send a token, as "Authorization: Bearer TOKEN".',
    );
  }
  const what = bearer === undefined ? 'session' : 'token';
  return new RequestError(
    'unauthenticated',
    'bad-token',
    `This ${what} is unknown, expired or revoked.`,
  );
}

/** The caller, as a parameter of a route's handler. */
export const CurrentUser = createParamDecorator(
  (_data: unknown, context) => context.switchToHttp().getRequest<FastifyRequest>().principal,
);
