import { times } from '#engine';

const swapped = (array: number[], i: number, j: number) =>
  array.with(i, array[j]).with(j, array[i]);
const childrenOf = (array: number[], i: number) =>
  [2 * i + 1, 2 * i + 2].filter((child) => child < array.length);
const unique = (items) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];

/** Every array that sifting down may leave: either equal child, and stopping or not at an equal. */
function everySiftDown(array: number[], i = 0): number[][] {
  const children = childrenOf(array, i);
  const least = Math.min(...children.map((child) => array[child]));
  const onward = children.filter((child) => array[child] === least && least <= array[i]);
  return [
    ...(least < array[i] ? [] : [array]),
    ...onward.flatMap((child) => everySiftDown(swapped(array, i, child), child)),
  ];
}

function everySiftUp(array: number[], i = array.length - 1): number[][] {
  if (i === 0) return [array];
  const parent = Math.floor((i - 1) / 2);
  return [
    ...(array[parent] > array[i] ? [] : [array]),
    ...(array[parent] < array[i] ? [] : everySiftUp(swapped(array, i, parent), parent)),
  ];
}

const lastToRoot = (array: number[]) =>
  array.length > 1 ? [array.at(-1), ...array.slice(1, -1)] : [];

/** Every legal row after an array, which need not be a heap. */
export function legalRows(array: number[], method = 'insert') {
  const rows = everySiftDown(lastToRoot(array)).flatMap((between) => {
    const sum = array[0] + between[0];
    const heaps =
      method === 'replace'
        ? everySiftDown(between.with(0, sum))
        : everySiftDown(lastToRoot(between)).flatMap((rest) => everySiftUp([...rest, sum]));
    return heaps.map((heap) => ({ removed: [array[0], between[0]], heap }));
  });
  return unique(rows);
}

export function built(weights: number[]): number[] {
  return times(weights.length, (i) => weights.length - 1 - i).reduce(
    (array, top) => everySiftDown(array, top)[0],
    weights,
  );
}

export function counts(merges: number, method = 'insert') {
  return { removals: method === 'insert' ? 2 * merges : merges, inserts: merges };
}

/**
 * Works a trace with plain numbers. `habits(step)` may give, for that row: `child`, which picks the
 * child to compare with; `sum`; `siftsSum: false`; and `array`, which changes the finished array.
 */
export function workTrace({ weights, method = 'insert' }, habits?, random?) {
  const smaller = (array, children) => {
    const least = Math.min(...children.map((child) => array[child]));
    const equals = children.filter((child) => array[child] === least);
    return random ? random.pick(equals) : equals[0];
  };
  const rows = [];
  for (let heap = built(weights); heap.length > 1;) {
    const { child = smaller, sum: add = (a, b) => a + b, ...habit } = habits?.(rows.length) ?? {};
    const down = (array, i = 0) => {
      const next = 2 * i + 1 < array.length ? child(array, childrenOf(array, i)) : undefined;
      return array[next] < array[i] ? down(swapped(array, i, next), next) : array;
    };
    const between = down(lastToRoot(heap));
    const removed = [heap[0], between[0]];
    const sum = add(...removed);
    heap = method === 'replace' ? between.with(0, sum) : [...down(lastToRoot(between)), sum];
    if (habit.siftsSum !== false) heap = method === 'replace' ? down(heap) : everySiftUp(heap)[0];
    heap = habit.array?.(heap, removed) ?? heap;
    rows.push({ removed, heap });
  }
  return { rows, fields: counts(rows.length, method) };
}

export const sortsIt = { array: (heap) => heap.toSorted((a, b) => a - b) };
export const goesLeft = { child: (_array, children) => children[0] };
export const goesToLarger = {
  child: (array, children) => children.toSorted((a, b) => array[b] - array[a])[0],
};
export const leavesSum = { siftsSum: false };
