import { type JWTPayload, type JWTVerifyGetKey, errors, jwtVerify } from 'jose';
import { RequestError } from '#platform';
import type { PlatformRow } from '../rows.js';

/**
 * Allows for clocks that differ. Moodle's tokens last only a minute, and tokens from other LMSs
 * have been known to arrive before their time of issue.
 */
const CLOCK_TOLERANCE_SECONDS = 60;
const MAX_AGE_SECONDS = 3600;

const ISSUE_BY_CLAIM: Record<string, string> = {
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
    throw badTokenError(isClaim ? error.claim : 'signature');
  });
  const hasOtherAudience = [payload.aud].flat().some((audience) => audience !== clientId);
  // `azp` must be our client id if it is present. It may be absent only if we are the sole
  // audience.
  if ((payload.azp ?? (hasOtherAudience || clientId)) !== clientId) throw badTokenError('azp');
  if (payload.nonce !== nonce) throw badTokenError('nonce');
  return payload;
}

function badTokenError(part: string): RequestError {
  const issue = ISSUE_BY_CLAIM[part] ?? "is not signed with one of the LMS's keys";
  return new RequestError('unauthenticated', `bad-${part}`, `This launch ${issue}.`);
}
