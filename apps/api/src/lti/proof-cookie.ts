import { parse, serialize } from 'cookie';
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
  const { pathname: path, protocol } = new URL(`${reply.request.baseUrl}/lti`);
  const [partitioned, plain] = cookieNames(state);
  const options = { path, httpOnly: true, maxAge: proof ? LOGIN_LIFETIME / 1000 : 0 };
  const inFrames = { secure: true, sameSite: 'none', partitioned: true } as const;
  reply.header('Set-Cookie', serialize(partitioned, proof, { ...options, ...inFrames }));
  // Over plain http, browsers accept a Secure cookie only from localhost, if at all. So a second
  // cookie is set without that flag.
  if (protocol === 'http:') reply.header('Set-Cookie', serialize(plain, proof, options));
}

export function hasProofCookie(
  { headers }: FastifyRequest,
  state: string,
  proofHash: string,
): boolean {
  const cookies = parse(headers.cookie ?? '');
  return cookieNames(state).some((name) => sha256(cookies[name] ?? '') === proofHash);
}
