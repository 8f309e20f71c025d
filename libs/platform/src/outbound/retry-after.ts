import type { IncomingHttpHeaders } from 'node:http';

const MAX_WAIT_MS = 24 * 3_600_000;

/** How long a reply asks its caller to wait, as seconds or as a date, up to a day. 0 if it does not. */
export function retryAfterMs(headers: IncomingHttpHeaders, now = Date.now()): number {
  const text = headers['retry-after']?.trim() ?? '';
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return wait > 0 ? Math.min(wait, MAX_WAIT_MS) : 0;
}
