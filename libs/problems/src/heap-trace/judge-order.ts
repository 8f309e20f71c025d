import { at, compare, equal, type Mistake, mistake, say } from '#engine';
import { type Heap, isBelowLarger, isHeap, parentOf } from './heap.js';
import { canReach, type Waived } from './reach.js';
import type { State } from './state.js';

/** Each waives one rule more than the last, so the first that explains an array names its fault. */
const SIFTING_SLIPS: { code: string; waived: Waived; cause: string }[] = [
  {
    code: 'sum-not-sifted',
    waived: { sumStopsEarly: true },
    cause: 'the sum is put in but not sifted all the way to its place',
  },
  {
    code: 'sift-stopped-early',
    waived: { sumStopsEarly: true, entryStopsEarly: true },
    cause: 'an entry moved to the root stops sifting down while it still has a smaller child',
  },
  {
    code: 'larger-child',
    waived: { sumStopsEarly: true, entryStopsEarly: true, eitherChild: true },
    cause: 'a sift down changes places with the larger of two children',
  },
];

/** Names what is wrong with an array that holds the right weights, but that no merge leaves. */
export function diagnoseOrder(state: State, array: Heap): Mistake {
  if (!isHeap(array)) return diagnoseSifting(state, array) ?? brokenOrder(state, array);
  if (array.every((value, place) => place === 0 || compare(at(array, place - 1), value) <= 0)) {
    return mistake(
      'sorted-list',
      () =>
        'These are the weights in sorted order. That is a heap, but not one that the operations leave: an entry moves only when a sift passes it.',
    );
  }
  return mistake(
    'unreachable-heap',
    () =>
      'This is a heap, but the operations cannot leave it, whichever way ties go. Redo them one at a time from the array before.',
  );
}

/** The rule of sifting whose breach explains an array that no merge leaves, if there is one. */
export function diagnoseSifting(state: State, array: Heap): Mistake | undefined {
  const explains = (waived: Waived): boolean =>
    state.heaps.some((heap) => canReach(heap, array, state.method, waived));
  if (!explains(at(SIFTING_SLIPS, -1).waived)) return undefined;
  const { code, cause } =
    SIFTING_SLIPS.find(({ waived }) => explains(waived)) ?? at(SIFTING_SLIPS, -1);
  return mistake(code, () => `${breach(state, array)}This array comes about when ${cause}.`);
}

export function brokenOrder(state: State, array: Heap): Mistake {
  return mistake(
    'heap-order',
    () => `${breach(state, array)}No parent may be larger than its child.`,
  );
}

/** A parent above a smaller child: if possible, not one that is left over from an earlier slip. */
function breach({ next }: State, array: Heap): string {
  const isAsExpected = (place: number): boolean => {
    const expected = next.heap[place];
    return expected !== undefined && equal(expected, at(array, place));
  };
  const isNew = (place: number): boolean => !isAsExpected(place) || !isAsExpected(parentOf(place));
  let child = array.findIndex((_, place) => isNew(place) && isBelowLarger(array, place));
  if (child < 0) child = array.findIndex((_, place) => isBelowLarger(array, place));
  if (child < 0) return '';
  const parent = parentOf(child);
  return say`${at(array, parent)} in position ${parent + 1} is above ${at(array, child)} in position ${child + 1}. `;
}
