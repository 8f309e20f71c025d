import { expect, test } from '@jest/globals';
import { freeBytes, giveAway, toMove } from './large-bytes.js';

const MIB = 1024 * 1024;

test('large bytes are freed, but not a small view that shares its buffer with others', () => {
  const whole = new Uint8Array(4 * MIB);
  freeBytes(whole.subarray(0, MIB));
  expect(whole).toHaveLength(4 * MIB);
  freeBytes(whole);
  expect(whole.buffer.byteLength).toBe(0);
});

test('bytes are copied for another thread, unless they were given away', async () => {
  const bytes = new Uint8Array(2 * MIB + 1).fill(7);
  const copy = await toMove(bytes);
  expect([copy.buffer === bytes.buffer, Buffer.compare(copy, bytes)]).toEqual([false, 0]);
  expect((await toMove(giveAway(bytes))) === bytes).toBe(true);
});
