// Ties a campus sign-in to the browser that started it. Nothing is stored on the server meanwhile.
import { randomBytes } from 'node:crypto';
import { parse, serialize } from 'cookie';
import type { FastifyReply } from 'fastify';
import { type CampusTrip, stateOf } from '#accounts';
import { RequestError } from '#platform';
import { API_PREFIX } from '../access/authentication.js';

const LIFETIME_SECONDS = 30 * 60;

export function startTrip(reply: FastifyReply): CampusTrip {
  const secret = randomBytes(32).toString('base64url');
  setCookie(reply, secret, LIFETIME_SECONDS);
  return tripOf(reply, secret);
}

export function resumeTrip(reply: FastifyReply, state: string | null): CampusTrip {
  const secret = parse(reply.request.headers.cookie ?? '')[cookieName(state ?? '')];
  if (secret === undefined || stateOf(secret) !== state) {
    throw new RequestError(
      'forbidden',
      'campus-expired',
      'This sign-in was used already, took too long, or was started in another browser.',
    );
  }
  setCookie(reply, secret, 0);
  return tripOf(reply, secret);
}

function tripOf({ request }: FastifyReply, secret: string): CampusTrip {
  return { secret, redirectUri: `${request.baseUrl}/campus` };
}

/** Each trip has a cookie of its own, so that two tabs can sign in at once. */
function cookieName(state: string): string {
  return `stepmark_campus_${state.slice(0, 12)}`;
}

function setCookie(reply: FastifyReply, secret: string, maxAge: number): void {
  const { pathname, protocol } = new URL(`${reply.request.baseUrl}/${API_PREFIX}/campus-sign-in`);
  const cookie = serialize(cookieName(stateOf(secret)), maxAge > 0 ? secret : '', {
    maxAge,
    path: pathname,
    secure: protocol === 'https:',
    httpOnly: true,
    sameSite: 'lax',
  });
  reply.header('Set-Cookie', cookie);
}
