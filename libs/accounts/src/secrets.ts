import { randomBytes } from 'node:crypto';
import { sha256 } from '#platform';

/** Tells an API token (stm), a session (sts) and a link (stl) apart when one turns up in a log. */
type Prefix = 'stm' | 'sts' | 'stl';

/**
 * Makes a secret and the hash to store. Unlike a password, 256 random bits cannot be guessed, so a
 * fast hash is enough.
 */
export function newSecret(prefix: Prefix): { secret: string; hash: string } {
  const secret = `${prefix}_${randomBytes(32).toString('base64url')}`;
  return { secret, hash: sha256(secret) };
}
