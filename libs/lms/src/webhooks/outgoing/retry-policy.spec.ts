import { expect, test } from '@jest/globals';
import {
  HEALTHY,
  type EndpointHealth,
  type AttemptResult,
  callsAllowed,
  healthAfter,
  retryAt,
} from './retry-policy.js';

const HOUR = 3_600_000;
const WELL: EndpointHealth = { ...HEALTHY, disabledBy: null };

function result(status: number | null, at = 0, retryAfterMs = 0): AttemptResult {
  return { status, problem: status === 200 ? null : 'No', retryAfterMs, endedAt: new Date(at) };
}
const times = (count: number, one: AttemptResult): AttemptResult[] => Array(count).fill(one);
const after = (...results: AttemptResult[]): EndpointHealth => results.reduce(healthAfter, WELL);

test('jitter adds up to a tenth, and Retry-After can only lengthen a wait', () => {
  expect([0, 1].map((chance) => Number(retryAt(1, result(500), chance)))).toEqual([5000, 5500]);
  expect(Number(retryAt(2, result(503, 0, 1000), 0))).toBe(300_000);
  expect(retryAt(10, result(503, 0, 1000))).toBeUndefined();
});

test('overload narrows the calls and then pauses them, and a refused event does neither', () => {
  const allowed = (count: number, status: number | null): number =>
    callsAllowed(after(...times(count, result(status))), new Date(0));
  expect([0, 1, 2, 3, 9, 10].map((count) => allowed(count, 429))).toEqual([8, 4, 2, 1, 1, 0]);
  expect([null, 502, 503, 504, 400, 500].map((status) => allowed(50, status))).toEqual([
    0, 0, 0, 0, 8, 8,
  ]);
  expect(Number(after(...times(5000, result(null))).pausedUntil)).toBe(60_000);
});

test('only failure that is both long and unbroken turns an endpoint off', () => {
  const early = times(1000, result(500));
  const late = result(500, 76 * HOUR);
  expect(after(...early, late).disabledBy).toBe('failing');
  expect(after(...early, result(500, 75 * HOUR)).disabledBy).toBeNull();
  expect(after(...early, result(200, HOUR), late).disabledBy).toBeNull();
  expect(after(result(500), late).disabledBy).toBeNull();
});

test('a call that was already under way undoes neither a pause nor a 410', () => {
  expect(callsAllowed(after(result(429, 0, HOUR), result(200)), new Date(1))).toBe(0);
  expect(after(result(410), result(200)).disabledBy).toBe('gone');
});
