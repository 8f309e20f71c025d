import { type JWTPayload, type JWTVerifyGetKey, errors, jwtVerify } from 'jose';
import { RequestError } from '#platform';
import type { PlatformRow } from '../rows.js';

/** Moodle's tokens live for a minute, and others' have arrived before they were issued. */
const CLOCK_TOLERANCE_SECONDS = 60;
const MAX_AGE_SECONDS = 3600;

const FAULTS: Record<string, string> = {
  iss: 'comes from another LMS than the one that began it',
  aud: 'was meant for another tool',
  azp: 'was meant for another tool',
  nonce: 'belongs to another login',
  exp: "has expired. If this keeps happening, one server's clock is wrong",
  iat: "has a time that is far from ours. One server's clock is wrong",
  nbf: "is not valid yet. One server's clock is wrong",
};

export async function verifyToken(
  token: string,
  keys: JWTVerifyGetKey,
  { issuer, clientId }: PlatformRow,
  nonce: string,
): Promise<JWTPayload> {
  const { payload } = await jwtVerify(token, keys, {
    issuer,
    audience: clientId,
    algorithms: ['RS256'],
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
    maxTokenAge: MAX_AGE_SECONDS,
  }).catch((error: unknown) => {
    if (error instanceof RequestError) throw error;
    const isClaim =
      error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired;
    throw badToken(isClaim ? error.claim : 'signature');
  });
  const hasOtherAudience = [payload.aud].flat().some((audience) => audience !== clientId);
  if ((payload.azp ?? (hasOtherAudience || clientId)) !== clientId) throw badToken('azp');
  if (payload.nonce !== nonce) throw badToken('nonce');
  return payload;
}

function badToken(part: string): RequestError {
  const fault = FAULTS[part] ?? "is not signed with one of the LMS's keys";
  return new RequestError('unauthenticated', `bad-${part}`, `This launch ${fault}.`);
}
