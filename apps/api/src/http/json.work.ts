import { decodeText, parseJson } from '#intake';
import type { Work } from '#platform';

const SMALL_BYTES = 32 * 1024;

/** Rewrites a body so that `JSON.parse`, which is many times quicker than ours, loses nothing. */
export const TO_PLAIN_JSON: Work<Uint8Array, string> = {
  module: import.meta.url,
  run: toPlainJson,
  isSmall: (body) => body.length <= SMALL_BYTES,
};

export function toPlainJson(body: Uint8Array): string {
  return JSON.stringify(parseJson(decodeText(body)));
}
