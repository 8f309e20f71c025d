import {
  at,
  compare,
  counted,
  difference,
  type Difference,
  equal,
  type Exact,
  type Finding,
  FOLLOWS,
  includes,
  type Judgement,
  listed,
  type Mistake,
  mistake,
  sameValues,
  say,
  sorted,
  sum,
  UNRELATED,
} from '#engine';
import { miscountedPick, wrongWeights } from '../../common/weight-list-mistakes.js';
import { type Heap, isHeap } from './heap.js';
import { brokenOrder, diagnoseOrder, diagnoseSifting } from './judge-order.js';
import type { Row } from './problem.js';
import type { State } from './state.js';
import { weightChange } from './weight-change.js';

type Pair = readonly Exact[];

/** `written` is the state at the row's own array, and `above` is the array in the row before. */
export function judgeRow(
  state: State,
  row: Row,
  written?: State,
  above?: Heap,
): Judgement<State, Row> {
  const { removed, heap } = row;
  const pair = removed?.length === 2 && !notIn(state.heap, removed) ? removed : undefined;
  const ofRemoved = removed && judgeRemoved(state, removed);
  const ofHeap = heap && judgeArray(state, heap, pair);
  // A pair from the student's own array is no miscopy. It shows that they are not at this state.
  const isElsewhere = !pair && removed?.length === 2 && above && !notIn(above, removed);
  const isNear = pair !== undefined || removed?.some((weight) => includes(state.removed, weight));
  if (ofHeap === UNRELATED || isElsewhere || (!heap && !isNear)) {
    const shown = isNear && !isElsewhere ? ofRemoved : UNRELATED;
    return { findings: { removed: shown, heap: ofHeap }, next: [] };
  }
  // A miscopied weight is paid for once, though it is also in the sum.
  const isOwnSum = !pair && removed && heap && includes(heap, sum(removed));
  const follows = isOwnSum && typeof ofHeap === 'object' && ofHeap.code === 'wrong-sum';
  return {
    findings: { removed: ofRemoved, heap: follows ? FOLLOWS : ofHeap },
    next: [written ?? state.next],
  };
}

function judgeRemoved(state: State, removed: Pair): Mistake | undefined {
  if (sameValues(removed, state.removed)) return undefined;
  if (removed.length !== 2) {
    const count = counted(removed.length, 'weight');
    return (
      miscountedPick(removed, state.removed) ??
      mistake(
        'not-minima',
        () => `A row takes the two smallest weights out, but you list ${count}.`,
      )
    );
  }
  const stranger = notIn(state.heap, removed);
  if (!stranger) return wrongPair(state, removed);
  return mistake('miscopied-weight', () => say`The heap has no ${stranger} left to remove.`);
}

/** From an array that is no heap, its two smallest are as good as those that reach its root. */
function wrongPair({ heap }: State, pair: Pair): Mistake | undefined {
  const [first, second] = [at(pair, 0), at(pair, 1)];
  const taken = heap.findIndex((weight) => equal(weight, first));
  const smaller = heap.find((weight, place) => place !== taken && compare(weight, second) < 0);
  if (!smaller) return undefined;
  const other = equal(smaller, first) ? 'the other ' : '';
  return mistake(
    'not-minima',
    () => say`You removed ${listed(pair)}, but ${other}${smaller} is smaller than ${second}.`,
  );
}

function notIn(heap: Heap, pair: Pair): Exact | undefined {
  const first = heap.findIndex((weight) => equal(weight, at(pair, 0)));
  if (first < 0) return pair[0];
  return includes(heap.toSpliced(first, 1), at(pair, 1)) ? undefined : pair[1];
}

/** `stated` is the pair of the heap's weights that the row says was removed. */
function judgeArray(state: State, array: Heap, stated: Pair | undefined): Finding {
  if (Math.abs(array.length - (state.heap.length - 1)) > 2) return UNRELATED;
  if (state.reaches(array)) return undefined;
  const change = weightChange(state.heap, array);
  if (!change) return UNRELATED;
  const isMergeOf = (pair: Pair): boolean => {
    const { removed, added } = beyondMerge(change, pair);
    return removed.length + added.length === 0;
  };
  const asSlip = (pair: Pair): Mistake =>
    wrongWeights(beyondMerge(change, pair), pair, sum(pair), 'array');

  if (isMergeOf(state.removed)) {
    // A student who sees that their own array is no heap can only mend it by hand.
    return isHeap(array) && !isHeap(state.heap) ? undefined : diagnoseOrder(state, array);
  }
  if (stated && isMergeOf(stated)) return afterOtherPair(state, array, stated, true);
  if (stated && asSlip(stated) !== UNRELATED) return asSlip(stated);
  const isOtherMerge = change.removed.length === 2 && isMergeOf(change.removed);
  return isOtherMerge ? afterOtherPair(state, array, change.removed, false) : asSlip(state.removed);
}

/** What is left of a change once the merge of the pair is accounted for. */
function beyondMerge({ removed, added }: Difference, pair: Pair): Difference {
  return difference(sorted([...removed, sum(pair)]), sorted([...added, ...pair]));
}

/** No heap operation removes other weights, so any heap of what is left follows from doing so. */
function afterOtherPair(state: State, array: Heap, pair: Pair, isStated: boolean): Finding {
  const ofPair = wrongPair(state, pair);
  if (!ofPair && isHeap(array)) return undefined;
  return (
    diagnoseSifting(state, array) ??
    (isStated ? undefined : ofPair) ??
    (isHeap(array) ? FOLLOWS : brokenOrder(state, array))
  );
}
