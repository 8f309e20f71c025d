import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MUCH_BYTES = 32 * 1024 * 1024;
const SETTLE_MS = 500;

let gc: (() => void) | undefined;
/** What the thread needs between two pieces of work. */
let restingBytes = getHeapStatistics().used_heap_size;
let secondLook: NodeJS.Timeout | undefined;

/**
 * Frees what large work has left behind. An idle thread would keep it, while another piles up its
 * own. This stops the thread for tens of milliseconds, so the request thread must not call it.
 */
export function collectGarbageIfMuch(): void {
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  restingBytes = Math.min(restingBytes, heap);
  if (heap + external < restingBytes + MUCH_BYTES) return;
  const left = collect();
  clearTimeout(secondLook);
  if (left < restingBytes + MUCH_BYTES / 2) restingBytes = left;
  // The work may still hold much of what is left. Only later is it known how much the thread needs.
  else secondLook = setTimeout(() => (restingBytes = collect()), SETTLE_MS).unref();
}

/** Returns the size of the heap afterwards. */
function collect(): number {
  if (!gc) {
    setFlagsFromString('--expose-gc');
    gc = runInNewContext('gc') as () => void;
  }
  // The engine keeps the last text that a regular expression matched, which may be a whole file.
  /^/.test('');
  gc();
  return getHeapStatistics().used_heap_size;
}
