import { randomBytes } from 'node:crypto';
import { sha256 } from '#platform';

/** The prefix tells a token, a session and a link apart when one turns up in a log. */
type Prefix = 'stm' | 'sts' | 'stl';

/** With 256 random bits a fast hash is enough: there is nothing to guess. */
export function newSecret(prefix: Prefix): { secret: string; hash: string } {
  const secret = `${prefix}_${randomBytes(32).toString('base64url')}`;
  return { secret, hash: sha256(secret) };
}
