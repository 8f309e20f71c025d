import { type SerializeOptions, parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LOGIN_LIFETIME } from '#lms';
import { sha256 } from '#platform';

/** Each login has cookies of its own, so that two launches at once do not overwrite each other. */
function cookieNames(state: string): [partitioned: string, plain: string] {
  const name = `stepmark_lti_${sha256(state).slice(0, 16)}`;
  return [name, `${name}_plain`];
}

/** Stores the browser's proof in a cookie. Called without a proof, it removes the cookie. */
export function setProofCookie(reply: FastifyReply, state: string, proof = ''): void {
  const { pathname: path } = new URL(`${reply.request.baseUrl}/lti`);
  const maxAge = proof ? LOGIN_LIFETIME / 1000 : 0;
  setFramedCookie(reply, cookieNames(state), proof, { path, httpOnly: true, maxAge });
}

/**
 * Tells the web app that the session in its address comes from a launch in this browser, and not
 * from a link that someone has made. The end of the token names it without giving it away.
 */
export function setLaunchedCookie(reply: FastifyReply, pathWithSession: string): void {
  const name = `stepmark_launched_${pathWithSession.slice(-12)}`;
  const { pathname: path } = new URL(reply.request.baseUrl);
  setFramedCookie(reply, [name, `${name}_plain`], 'yes', { path, maxAge: 60 });
}

function setFramedCookie(
  reply: FastifyReply,
  [partitioned, plain]: [string, string],
  value: string,
  options: SerializeOptions,
): void {
  const inFrames = { secure: true, sameSite: 'none', partitioned: true } as const;
  reply.header('Set-Cookie', serialize(partitioned, value, { ...options, ...inFrames }));
  // Over plain http, browsers accept a Secure cookie only from localhost, if at all. So a second
  // cookie is set without that flag.
  if (reply.request.baseUrl.startsWith('http:'))
    reply.header('Set-Cookie', serialize(plain, value, options));
}

export function hasProofCookie(
  { headers }: FastifyRequest,
  state: string,
  proofHash: string,
): boolean {
  const cookies = parse(headers.cookie ?? '');
  return cookieNames(state).some((name) => sha256(cookies[name] ?? '') === proofHash);
}
