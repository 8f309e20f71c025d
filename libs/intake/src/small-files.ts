import { isZip } from './files/signatures.js';

const SMALL_BYTES = 8192;

/**
 * Whether a file is small enough to be read in about a millisecond. A workbook never is, because
 * its size says little about what it unpacks to.
 */
export function isSmallFile(bytes: Uint8Array): boolean {
  return bytes.length <= SMALL_BYTES && !isZip(bytes);
}

/** The same for an answer, which also takes longer if its problem is large. */
export function isSmallAnswer({ problem, body }: { problem: string; body: Uint8Array }): boolean {
  return problem.length + body.length <= SMALL_BYTES && isSmallFile(body);
}
