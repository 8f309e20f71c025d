import {
  at,
  compare,
  counted,
  equal,
  type Exact,
  type Mistake,
  mistake,
  listed,
  sameValues,
  say,
} from '#engine';
import type { Heap } from './heap.js';
import type { State } from './state.js';

export interface RemovedJudgement {
  finding?: Mistake;
  /** The written weights, if they are two of the heap's. */
  pick?: readonly Exact[];
  /** Whether they are right or a recognisable slip. */
  isRelated: boolean;
}

export function judgeRemoved(state: State, removed: readonly Exact[]): RemovedJudgement {
  if (sameValues(removed, state.removed)) return { pick: removed, isRelated: true };
  const isRelated = removed.some((value) => state.removed.some((right) => equal(value, right)));
  if (removed.length !== 2) {
    const message = (): string =>
      `A row takes the two smallest weights out, but you list ${counted(removed.length, 'weight')}.`;
    return { finding: mistake('not-minima', message), isRelated };
  }
  const foreign = notInHeap(state.heap, removed);
  if (foreign) {
    const message = (): string => say`The heap has no ${foreign} left to remove.`;
    return { finding: mistake('miscopied-weight', message), isRelated };
  }
  const finding = isSoundPick(state, removed) ? undefined : notMinima(state, removed);
  return { finding, pick: removed, isRelated: true };
}

/** From an array that is no heap, its two smallest are as good as what reaches its root. */
export function isSoundPick(state: State, pick: readonly Exact[]): boolean {
  return !state.isOrdered && smallerLeft(state.heap, pick) === undefined;
}

export function notMinima(state: State, pick: readonly Exact[]): Mistake {
  return mistake('not-minima', () => {
    const smaller = smallerLeft(state.heap, pick);
    const other = smaller && equal(smaller, at(pick, 0)) ? 'another ' : '';
    return say`You removed ${listed(pick)}, but ${other}${smaller ?? 'another'} is smaller than ${at(pick, 1)}.`;
  });
}

function smallerLeft(heap: Heap, pick: readonly Exact[]): Exact | undefined {
  const [smaller, larger] = [at(pick, 0), at(pick, 1)];
  const taken = heap.findIndex((value) => equal(value, smaller));
  return heap.find((value, place) => place !== taken && compare(value, larger) < 0);
}

function notInHeap(heap: Heap, pair: readonly Exact[]): Exact | undefined {
  const first = heap.findIndex((value) => equal(value, at(pair, 0)));
  if (first < 0) return pair[0];
  return heap.some((value, place) => place !== first && equal(value, at(pair, 1)))
    ? undefined
    : pair[1];
}
