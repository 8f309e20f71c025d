import { add, at, type Exact } from '#engine';
import {
  type ChildRule,
  type Heap,
  parentOf,
  removal,
  restingPlaces,
  risen,
  type Sift,
  smallerChildren,
  sunk,
} from './heap.js';

const MOST_TIE_BREAKS = 40;
const MOST_ENTRIES_TRIED = 640;

export type Method = 'insert' | 'replace';

/** One sift, up or down. */
export interface Move {
  value: Exact;
  passed: readonly Exact[];
  after: Heap;
}

/** One row of the trace. */
export interface Merge {
  /** In the order in which they leave. */
  removed: [Exact, Exact];
  sum: Exact;
  /** One for each heap operation. */
  moves: Move[];
  after: Heap;
}

/** The sift that fills the root once the second minimum has left it. */
export function secondSift(heap: Heap, method: Method, sum: Exact): Sift {
  return method === 'replace' ? { array: heap, value: sum } : removal(heap);
}

/** Each way that one merge can go. The first takes the left of two equal children. */
function* everyMerge(heap: Heap, method: Method, rule = smallerChildren): Generator<Merge> {
  for (const first of everySift(removal(heap), rule)) {
    const removed: Merge['removed'] = [at(heap, 0), at(first.after, 0)];
    const sum = add(...removed);
    for (const second of everySift(secondSift(first.after, method, sum), rule)) {
      const moves = [first, second];
      if (method === 'insert') moves.push({ value: sum, ...risen(second.after, sum) });
      yield { removed, sum, moves, after: at(moves, -1).after };
    }
  }
}

function* everySift(sift: Sift, rule: ChildRule): Generator<Move> {
  for (const end of restingPlaces(sift, rule)) {
    const passed: Exact[] = [];
    for (let place = end; place > 0; place = parentOf(place)) passed.push(at(sift.array, place));
    yield { value: sift.value, passed: passed.reverse(), after: sunk(sift, end) };
  }
}

/** The first ways that one merge can go. A long heap full of ties has far too many to try. */
export function someMerges(heap: Heap, method: Method, rule?: ChildRule): Merge[] {
  const merges: Merge[] = [];
  for (const merge of everyMerge(heap, method, rule)) {
    if (merges.push(merge) >= tieBreaksTried(heap)) break;
  }
  return merges;
}

export function tieBreaksTried(heap: Heap): number {
  return Math.min(Math.ceil(MOST_ENTRIES_TRIED / heap.length), MOST_TIE_BREAKS);
}

export function mergeOnce(heap: Heap, method: Method): Merge {
  return everyMerge(heap, method).next().value as Merge;
}

export function* mergesFrom(start: Heap, method: Method): Generator<Merge> {
  for (let heap = start; heap.length > 1;) {
    const merge = mergeOnce(heap, method);
    yield merge;
    heap = merge.after;
  }
}
