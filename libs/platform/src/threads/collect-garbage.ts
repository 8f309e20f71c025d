import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MUCH_BYTES = 32 * 1024 * 1024;

let collect: (() => void) | undefined;
let liveBytes = getHeapStatistics().used_heap_size;

/**
 * Frees what large work has left behind. An idle thread would keep it, while another piles up its
 * own. This stops the thread for tens of milliseconds, so the request thread must not call it.
 */
export function collectGarbageIfMuch(): void {
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  liveBytes = Math.min(liveBytes, heap);
  if (heap + external < liveBytes + MUCH_BYTES) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // The engine keeps the last text that a regular expression matched, which may be a whole file.
  /^/.test('');
  collect();
  liveBytes = getHeapStatistics().used_heap_size;
}
