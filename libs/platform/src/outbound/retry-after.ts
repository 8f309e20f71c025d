import type { IncomingHttpHeaders } from 'node:http';

const MAX_WAIT_MS = 24 * 3_600_000;

/**
 * Reads the Retry-After header, which holds seconds or a date. Returns the wait in milliseconds, at
 * most a day, or 0 if the reply asks for none.
 */
export function retryAfterMs(headers: IncomingHttpHeaders, now = Date.now()): number {
  const text = headers['retry-after']?.trim() ?? '';
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return wait > 0 ? Math.min(wait, MAX_WAIT_MS) : 0;
}
