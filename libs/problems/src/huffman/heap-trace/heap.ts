import { at, compare, type Exact } from '#engine';

/** A binary min-heap in level order. A student's own array may break the order. */
export type Heap = readonly Exact[];

/** A value about to sift down from the root of `array`, whose own root is being overwritten. */
export interface Sift {
  array: Heap;
  value: Exact;
}

/** The children that a sift down may go on to. They are equal, if there are two. */
export type ChildRule = (array: Heap, place: number) => number[];

export function childrenOf(array: Heap, place: number): number[] {
  return [2 * place + 1, 2 * place + 2].filter((child) => child < array.length);
}

export function parentOf(place: number): number {
  return (place - 1) >> 1;
}

/** Both children if they are equal, and none for a leaf. */
export function smallerChildren(array: Heap, place: number): number[] {
  const left = 2 * place + 1;
  if (left + 1 >= array.length) return left < array.length ? [left] : [];
  const order = compare(at(array, left), at(array, left + 1));
  return order < 0 ? [left] : order > 0 ? [left + 1] : [left, left + 1];
}

export function isBelowLarger(array: Heap, place: number): boolean {
  return place > 0 && compare(at(array, parentOf(place)), at(array, place)) > 0;
}

export function isHeap(array: Heap): boolean {
  return array.every((_, place) => !isBelowLarger(array, place));
}

/** Removing the minimum moves the last entry to the root. */
export function removal(heap: Heap): Sift {
  return { array: heap.slice(0, -1), value: at(heap, -1) };
}

/** The places where the value may settle. The first takes the left child on every tie. */
export function* restingPlaces(sift: Sift, rule: ChildRule, place = 0): Generator<number> {
  const children = rule(sift.array, place);
  const [child] = children;
  if (child === undefined || compare(at(sift.array, child), sift.value) >= 0) yield place;
  else for (const next of children) yield* restingPlaces(sift, rule, next);
}

/** The array once the value has sunk to `end`, and each entry on the way has moved up. */
export function sunk({ array, value }: Sift, end: number, top = 0): Heap {
  if (array.length === 0) return array;
  const result = array.with(end, value);
  for (let place = end; place > top; place = parentOf(place)) {
    result[parentOf(place)] = at(array, place);
  }
  return result;
}

/** The array once the value has been appended and sifted up, and the entries that it passed. */
export function risen(heap: Heap, value: Exact): { after: Heap; passed: Exact[] } {
  const after = [...heap, value];
  const passed: Exact[] = [];
  for (let place = heap.length; isBelowLarger(after, place); place = parentOf(place)) {
    const parent = at(after, parentOf(place));
    passed.push(parent);
    after[place] = parent;
    after[parentOf(place)] = value;
  }
  return { after, passed };
}

/** Bottom-up, to the left child on a tie. A heap comes back as it is. */
export function heapified(weights: Heap): Heap {
  let array = weights;
  for (let top = parentOf(weights.length - 1); top >= 0; top--) {
    const sift = { array, value: at(array, top) };
    const [end = top] = restingPlaces(sift, smallerChildren, top);
    if (end !== top) array = sunk(sift, end, top);
  }
  return array;
}
