import { timingSafeEqual } from 'node:crypto';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { type Session, csrfTokenOf } from '#accounts';
import { RequestError, sha256 } from '#platform';

const COOKIE = 'stepmark_session';

export const signedInSchema = z
  .object({
    expiresAt: z.iso.datetime(),
    csrfToken: z.string().describe('With the cookie, send it as X-CSRF-Token to change anything'),
    token: z
      .string()
      .optional()
      .describe('In place of the cookie, for a page in a frame that sent X-Stepmark-Framed'),
  })
  .meta({ id: 'SignedIn' });
export type SignedIn = z.output<typeof signedInSchema>;

export function sessionCookie({ headers }: FastifyRequest): string | undefined {
  return parse(headers.cookie ?? '')[COOKIE];
}

/**
 * Every session cookie in the request. Under a sub-path there may be two, as Stepmark 0.1 set its
 * cookie for the whole host.
 */
export function allSessionCookies({ headers }: FastifyRequest): string[] {
  return (headers.cookie ?? '').split(';').flatMap((pair) => parse(pair)[COOKIE] ?? []);
}

/**
 * Gives a browser its new session, normally as a cookie. A page inside another site's frame, such
 * as an LMS's, may have its cookies blocked, so it gets the token in the reply's body instead.
 */
export function sendSession(reply: FastifyReply, { token, expiresAt }: Session): SignedIn {
  const signedIn = { expiresAt: expiresAt.toISOString(), csrfToken: csrfTokenOf(token) };
  if (reply.request.headers['x-stepmark-framed']) return { ...signedIn, token };
  setCookie(reply, token, expiresAt);
  return signedIn;
}

export function clearCookie(reply: FastifyReply): void {
  setCookie(reply, '', new Date(0));
}

function setCookie(reply: FastifyReply, value: string, expires: Date): void {
  const { protocol, pathname: path } = new URL(reply.request.baseUrl);
  const secure = protocol === 'https:';
  const options = { expires, secure, httpOnly: true, sameSite: 'lax', path } as const;
  reply.header('Set-Cookie', serialize(COOKIE, value, options));
}

/**
 * Rejects a request that another site's page made. The CSRF token is not enough for this: a sign-in
 * has no session yet, and so no CSRF token, but another site must not be able to trigger one
 * either.
 */
export function assertSameOrigin({ headers, baseUrl, host }: FastifyRequest): void {
  const { origin, 'sec-fetch-site': site } = headers;
  const own = [new URL(baseUrl).origin, `http://${host}`, `https://${host}`];
  if (site ? site === 'same-origin' || site === 'none' : !origin || own.includes(origin)) return;
  throw new RequestError('forbidden', 'cross-site', "This request came from another site's page.");
}

export function assertCsrfToken({ headers }: FastifyRequest, sessionToken: string): void {
  const digest = (text: string): Buffer => Buffer.from(sha256(text));
  const sent = String(headers['x-csrf-token']);
  if (timingSafeEqual(digest(sent), digest(csrfTokenOf(sessionToken)))) return;
  throw new RequestError(
    'forbidden',
    'bad-csrf-token',
    'Send the csrfToken of GET /session as X-CSRF-Token.',
  );
}
