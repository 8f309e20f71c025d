import { expect, test } from '@jest/globals';
import { freeBytes, freePiece, giveAway, toMove } from './large-bytes.js';

const MIB = 1024 * 1024;

test('large bytes are freed, but not a small view that shares its buffer with others', () => {
  const whole = new Uint8Array(4 * MIB);
  freeBytes(whole.subarray(0, MIB));
  expect(whole).toHaveLength(4 * MIB);
  freeBytes(whole);
  expect(whole.buffer.byteLength).toBe(0);
});

test('a piece of a body is freed, unless it is a part of a larger buffer', () => {
  const piece = Buffer.allocUnsafeSlow(64 * 1024);
  const pooled = Buffer.from('a small piece');
  [piece.subarray(1), pooled].forEach(freePiece);
  expect([piece.length, pooled.toString()]).toEqual([64 * 1024, 'a small piece']);
  freePiece(piece);
  expect(piece).toHaveLength(0);
});

test('bytes are copied for another thread, unless they were given away', async () => {
  const bytes = new Uint8Array(2 * MIB + 1).fill(7);
  const copy = await toMove(bytes);
  expect([copy.buffer === bytes.buffer, Buffer.compare(copy, bytes)]).toEqual([false, 0]);
  expect((await toMove(giveAway(bytes))) === bytes).toBe(true);
});
