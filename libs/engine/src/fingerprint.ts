import { createHash } from 'node:crypto';

/** A long text may be given in pieces, so that it is never in memory whole. */
export function fingerprintOf(text: string | Iterable<string>): string {
  const hash = createHash('sha256');
  for (const piece of typeof text === 'string' ? [text] : text) hash.update(piece);
  return hash.digest('base64url').slice(0, 22);
}
