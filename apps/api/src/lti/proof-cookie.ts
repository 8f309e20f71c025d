import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LOGIN_LIFETIME } from '#lms';
import { sha256 } from '#platform';

/** One for each login, so that two launches at once do not collide. */
function namesOf(state: string): [partitioned: string, plain: string] {
  const name = `stepmark_lti_${sha256(state).slice(0, 16)}`;
  return [name, `${name}_plain`];
}

/** Without a proof, it removes the cookie. */
export function setProofCookie(reply: FastifyReply, state: string, proof = ''): void {
  const { pathname: path, protocol } = new URL(`${reply.request.baseUrl}/lti`);
  const [partitioned, plain] = namesOf(state);
  const options = { path, httpOnly: true, maxAge: proof ? LOGIN_LIFETIME / 1000 : 0 };
  const inFrames = { secure: true, sameSite: 'none', partitioned: true } as const;
  reply.header('Set-Cookie', serialize(partitioned, proof, { ...options, ...inFrames }));
  // Over plain http, a browser takes a Secure cookie from localhost at most.
  if (protocol === 'http:') reply.header('Set-Cookie', serialize(plain, proof, options));
}

export function hasProofCookie(
  { headers }: FastifyRequest,
  state: string,
  proofHash: string,
): boolean {
  const cookies = parse(headers.cookie ?? '');
  return namesOf(state).some((name) => sha256(cookies[name] ?? '') === proofHash);
}
