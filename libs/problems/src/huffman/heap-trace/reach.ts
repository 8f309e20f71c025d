import { add, at, compare, equal, type Exact, sameValues } from '#engine';
import {
  childrenOf,
  type Heap,
  parentOf,
  removal,
  type Sift,
  smallerChildren,
  sunk,
} from './heap.js';
import { type Method, secondSift } from './merge.js';

/** Rules of sifting to waive, in order to find out which one a student broke. */
export interface Waived {
  /** The sum may stop before it is in its place. */
  sumStopsEarly?: boolean;
  /** So may an entry that was moved to the root. */
  entryStopsEarly?: boolean;
  /** A sift down may compare with the larger child, and then stop or take it. */
  eitherChild?: boolean;
}

/**
 * Whether one merge can turn `heap` into `target`, under any choices among equal values.
 *
 * Equal weights allow a number of outcomes that is quadratic in the size, so the target guides the
 * search instead. A sift is fixed by the place where it ends, and one that ends by passing an equal
 * value might as well have stopped before it. So the second sift ends at the last place that still
 * differs from the target. The first ends at a place that differs too, since the second cannot put
 * the smaller value back; or at the root; or at the last place, which the second removal takes away.
 */
export function canReach(heap: Heap, target: Heap, method: Method, waived: Waived = {}): boolean {
  if (target.length !== heap.length - 1) return false;
  const first = removal(heap);
  const secondMinima = [first.value, ...first.array.slice(1, 3)].filter((_, place) =>
    mayBecomeRoot(first, place, waived),
  );
  return secondMinima.some((second, index) => {
    if (secondMinima.findIndex((other) => equal(other, second)) < index) return false;
    const sum = add(at(heap, 0), second);
    const goals = method === 'insert' ? beforeInsert(target, sum, waived) : [target];
    return goals.some((goal) => canSiftTwice(first, goal, { method, second, sum }, waived));
  });
}

/** `place` is a child of the root, or 0 for the sifted value itself. */
function mayBecomeRoot(sift: Sift, place: number, waived: Waived): boolean {
  return place === 0
    ? waived.entryStopsEarly === true || mayStop(sift, 0, waived)
    : mayPass(sift, place, waived);
}

function canSiftTwice(
  first: Sift,
  goal: Heap,
  { method, second, sum }: { method: Method; second: Exact; sum: Exact },
  waived: Waived,
): boolean {
  const changed = changedPlaces(first.array, goal);
  if (!changed) return false;
  const secondStopsEarly = method === 'insert' ? waived.entryStopsEarly : waived.sumStopsEarly;
  return [...changed, first.array.length - 1, 0].some((firstEnd) => {
    if (!maySink(first, firstEnd, waived.entryStopsEarly, waived)) return false;
    const between = sunk(first, firstEnd);
    if (!equal(at(between, 0), second)) return false;
    const sift = secondSift(between, method, sum);
    const end = Math.max(lastDifference(sift.array, goal), 0);
    return maySink(sift, end, secondStopsEarly, waived) && sameValues(sunk(sift, end), goal);
  });
}

/** Below the root, last first. Undefined if they are more than two sifts could change. */
function changedPlaces(array: Heap, goal: Heap): number[] | undefined {
  const most = 2 * (32 - Math.clz32(array.length));
  const places: number[] = [];
  for (let place = goal.length - 1; place > 0; place--) {
    if (!equal(at(array, place), at(goal, place)) && places.push(place) > most) return undefined;
  }
  return places;
}

function lastDifference(array: Heap, goal: Heap): number {
  return goal.findLastIndex((value, place) => !equal(value, at(array, place)));
}

function maySink(sift: Sift, end: number, stopsEarly = false, waived: Waived): boolean {
  if (!stopsEarly && !mayStop(sift, end, waived)) return false;
  for (let place = end; place > 0; place = parentOf(place)) {
    if (!mayPass(sift, place, waived)) return false;
  }
  return true;
}

function mayStop({ array, value }: Sift, place: number, { eitherChild }: Waived): boolean {
  const children = (eitherChild ? childrenOf : smallerChildren)(array, place);
  return children.length === 0 || children.some((child) => compare(at(array, child), value) >= 0);
}

function mayPass({ array, value }: Sift, child: number, { eitherChild }: Waived): boolean {
  if (compare(at(array, child), value) > 0) return false;
  return eitherChild === true || smallerChildren(array, parentOf(child)).includes(child);
}

/** The arrays that inserting the sum can turn into `target`. */
function beforeInsert(target: Heap, sum: Exact, { sumStopsEarly }: Waived): Heap[] {
  const arrays: Heap[] = [];
  const undone = target.slice(0, -1);
  let isNew = true;
  for (let place = target.length - 1; place >= 0; place = parentOf(place)) {
    const order = compare(at(target, place), sum);
    if (order < 0) break;
    const isSettled = place === 0 || compare(at(target, parentOf(place)), sum) <= 0;
    if (order > 0) isNew = true;
    else if (isNew && (isSettled || sumStopsEarly)) {
      arrays.push([...undone]);
      // Passing an equal parent and stopping there leaves the same array.
      isNew = false;
    }
    if (place > 0) undone[parentOf(place)] = at(target, place);
  }
  return arrays;
}
