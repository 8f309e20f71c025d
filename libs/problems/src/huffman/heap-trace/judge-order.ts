import { at, compare, equal, type Mistake, mistake, say } from '#engine';
import { type Heap, isBelowLarger, isHeap, parentOf } from './heap.js';
import { canReach, type Waived } from './reach.js';
import type { State } from './state.js';

const SIFTING_MISTAKES: { code: string; waived: keyof Waived; cause: string }[] = [
  {
    code: 'sum-not-sifted',
    waived: 'sumStopsEarly',
    cause: 'the sum is put in but not sifted all the way to its place',
  },
  {
    code: 'sift-stopped-early',
    waived: 'entryStopsEarly',
    cause: 'an entry moved to the root stops sifting down while it still has a smaller child',
  },
  {
    code: 'larger-child',
    waived: 'eitherChild',
    cause: 'a sift down looks at the larger of two children in place of the smaller',
  },
];

/** Names what is wrong with an array that holds the right weights, but that no merge leaves. */
export function diagnoseOrder(state: State, array: Heap): Mistake {
  if (!isHeap(array)) return diagnoseSifting(state, array) ?? brokenOrder(state, array);
  if (array.every((value, place) => place === 0 || compare(at(array, place - 1), value) <= 0)) {
    return mistake(
      'sorted-list',
      () =>
        'These are the weights in sorted order. That is a heap, but the operations do not give it: an entry moves only when a sift passes it.',
    );
  }
  return mistake(
    'unreachable-heap',
    () =>
      'This is a heap, but the operations cannot give it, however you break ties. Do them again one at a time from the array before.',
  );
}

/** The mistakes in sifting that explain an array which no merge leaves, if any do. */
export function diagnoseSifting(state: State, array: Heap): Mistake | undefined {
  const explain = (mistakes: typeof SIFTING_MISTAKES): boolean => {
    const waivers = Object.fromEntries(mistakes.map(({ waived }) => [waived, true]));
    return state.heaps.some((heap) => canReach(heap, array, state.method, waivers));
  };
  if (!explain(SIFTING_MISTAKES)) return undefined;
  const needed = SIFTING_MISTAKES.findIndex((_, i) => explain(SIFTING_MISTAKES.slice(0, i + 1)));
  const { code, cause } = at(SIFTING_MISTAKES, needed);
  return mistake(code, () => {
    const causes = SIFTING_MISTAKES.filter((one) => explain([one])).map((one) => one.cause);
    const when = causes.join(', or when ') || `several sifts go wrong, as when ${cause}`;
    return `${breach(state, array)}You get this array when ${when}.`;
  });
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
