import { InputError, counted } from '#engine';
import { decodeText, parseJson } from '#intake';
import type { Work } from '#platform';

const SMALL_BYTES = 32 * 1024;
/** The request thread has to build each one. The largest set has about half as many. */
const MAX_CONTAINERS = 200_000;

/** Rewrites a body so that `JSON.parse`, which is many times quicker than ours, loses nothing. */
export const TO_PLAIN_JSON: Work<Uint8Array, string> = {
  module: import.meta.url,
  run: toPlainJson,
  isSmall: (body) => body.length <= SMALL_BYTES,
};

export function toPlainJson(body: Uint8Array): string {
  let containers = 0;
  return JSON.stringify(parseJson(decodeText(body)), (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null || ++containers <= MAX_CONTAINERS) return value;
    const most = counted(MAX_CONTAINERS, 'object and list', 'objects and lists');
    throw new InputError([{ code: 'bad-json', message: `A JSON body has at most ${most}.` }]);
  });
}
