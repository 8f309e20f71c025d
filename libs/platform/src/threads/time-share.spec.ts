import { expect, test } from '@jest/globals';
import { TimeShare } from './time-share.js';

test('slow work loses its sender the request thread for a while, and nobody else', () => {
  const share = new TimeShare(150, 0.01);
  share.charge('slow', 350, 0);
  expect([1000, 19_000, 21_000].map((now) => share.hasTimeLeft('slow', now))).toEqual([
    false,
    false,
    true,
  ]);
  expect(share.hasTimeLeft('other', 1000)).toBe(true);
});

test('quick work at the highest rate that a student may send keeps it', () => {
  const share = new TimeShare(150, 0.01);
  for (let now = 0; now < 600_000; now += 50) share.charge('quick', 0.4, now);
  expect(share.hasTimeLeft('quick', 600_000)).toBe(true);
});
