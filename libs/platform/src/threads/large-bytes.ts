import { MessageChannel } from 'node:worker_threads';
import { yieldToEventLoop } from '../yield-to-event-loop.js';
import { Quota } from './quota.js';

const MIB = 1024 * 1024;
/** Fewer bytes than this are cheap to copy, and can be left to the garbage collector. */
const LARGE_BYTES = MIB;
/** Work on more than this takes so much memory that there is room for only one piece of it. */
export const HUGE_BYTES = 8 * MIB;

const givenAway = new WeakSet<Uint8Array>();
/** Held, under the key '', by the one request that has a huge body or stored value in memory. */
export const hugeWork = new Quota(1);
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Waits until there is room to load or work on this many bytes, and returns the function that gives
 * it back. Whoever holds room must not wait for more.
 */
export async function takeRoomFor(bytes: number): Promise<() => void> {
  return bytes > HUGE_BYTES ? hugeWork.take('') : () => undefined;
}

/** Whether these are many bytes with a buffer of their own, which can be moved or freed whole. */
export function isLargeBytes(value: unknown): value is Uint8Array<ArrayBuffer> {
  return (
    value instanceof Uint8Array &&
    value.length >= LARGE_BYTES &&
    value.length > value.buffer.byteLength / 2
  );
}

/**
 * Frees large bytes now, and leaves them empty. The garbage collector would wait until several had
 * piled up. They must not be on their way to a socket, which reads them later.
 */
export function freeBytes(value: unknown): void {
  if (isLargeBytes(value)) free(value.buffer);
}

/**
 * Frees one of the many pieces in which a large body arrives. Left to the garbage collector, 64 MB
 * of them pile up, and the C library never gives that memory back. A small piece may be a part of
 * Node's shared buffer, and is left alone.
 */
export function freePiece({ buffer, length }: Uint8Array): void {
  const isOwn = length > Buffer.poolSize && length === buffer.byteLength;
  if (isOwn && buffer instanceof ArrayBuffer) free(buffer);
}

/** A buffer that is moved to a closed port has no owner left. */
function free(buffer: ArrayBuffer): void {
  nowhere.postMessage(null, [buffer]);
}

/** Marks bytes that only the next work will use, so that the pool need not copy them. */
export function giveAway<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  givenAway.add(bytes);
  return bytes;
}

/** The bytes if they were given away, or else a copy, made while other requests run. */
export async function toMove(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  if (givenAway.has(bytes)) return bytes;
  const copy = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; start += MIB) {
    await yieldToEventLoop();
    copy.set(bytes.subarray(start, start + MIB), start);
  }
  return copy;
}

/** The value and its own members, which is where a work's input or output has its bulk. */
export function partsOf(value: unknown): unknown[] {
  const hasMembers = typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
  return hasMembers ? Object.values(value) : [value];
}
