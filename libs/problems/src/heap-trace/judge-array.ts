import {
  at,
  difference,
  type Difference,
  equal,
  type Exact,
  type Mistake,
  mistake,
  type Finding,
  FOLLOWS,
  includes,
  listed,
  sameValues,
  say,
  sorted,
  sum,
  without,
} from '#engine';
import { type Heap, isHeap } from './heap.js';
import { brokenOrder, diagnoseOrder, diagnoseSifting } from './judge-order.js';
import { isSoundPick, notMinima } from './judge-removed.js';
import type { State } from './state.js';

/**
 * Judges the array after a merge. `stated` is the pair of its weights that the row says was removed.
 * Undefined if the array is more than one slip away from any merge.
 */
export function judgeArray(
  state: State,
  array: Heap,
  stated: readonly Exact[] | undefined,
): { finding: Finding } | undefined {
  if (Math.abs(array.length - (state.heap.length - 1)) > 2) return undefined;
  if (state.reaches(array)) return { finding: undefined };
  const change = state.changeTo(array);
  if (!change) return undefined;

  const { removed } = state;
  const beyondRight = beyondMerge(change, removed);
  if (isNone(beyondRight)) {
    // A student who sees that their own array is no heap can only mend it by hand.
    return { finding: isHeap(array) && !state.isOrdered ? undefined : diagnoseOrder(state, array) };
  }
  if (stated) {
    const beyondStated = sameValues(stated, removed) ? beyondRight : beyondMerge(change, stated);
    if (isNone(beyondStated)) return { finding: afterOtherPick(state, array, stated, true) };
    const finding = asOneSlip(beyondStated, stated);
    if (finding) return { finding };
  }
  const shown = pickShown(change);
  if (shown) return { finding: afterOtherPick(state, array, shown, false) };
  const finding = asOneSlip(beyondRight, removed);
  return finding && { finding };
}

function isNone({ removed, added }: Difference): boolean {
  return removed.length === 0 && added.length === 0;
}

/** What is left of a change once the merge of `pick` is accounted for. */
function beyondMerge({ removed, added }: Difference, pick: readonly Exact[]): Difference {
  return difference(sorted([...removed, sum(pick)]), sorted([...added, ...pick]));
}

/** The two weights that the array has merged, if that is all that has happened to it. */
function pickShown({ removed, added }: Difference): Exact[] | undefined {
  return removed.length === 2 && sameValues(added, [sum(removed)]) ? removed : undefined;
}

/** No heap operation removes other weights, so any heap of what is left follows from doing so. */
function afterOtherPick(
  state: State,
  array: Heap,
  pick: readonly Exact[],
  isStated: boolean,
): Finding {
  const isSound = isSoundPick(state, pick);
  if (isSound && isHeap(array)) return undefined;
  const sifting = diagnoseSifting(state, array);
  if (sifting) return sifting;
  if (!isSound && !isStated) return notMinima(state, pick);
  return isHeap(array) ? FOLLOWS : brokenOrder(state, array);
}

function asOneSlip({ removed, added }: Difference, pick: readonly Exact[]): Mistake | undefined {
  if (removed.length > 1) return undefined;
  const [gone] = removed;
  const [come] = added;
  const isSumGone = gone !== undefined && equal(gone, sum(pick));
  if (gone && !come) {
    return mistake('lost-weight', () =>
      isSumGone
        ? 'The sum of the two removed weights is missing from the array.'
        : say`${gone} has dropped out of the array, though it was not removed.`,
    );
  }
  if (gone && come && added.length === 1) {
    return isSumGone
      ? mistake('wrong-sum', () => say`The two removed weights do not add up to ${come}.`)
      : mistake('miscopied-weight', () => say`${gone} was not removed, yet it has become ${come}.`);
  }
  if (gone || (added.length > 1 && without(added, pick).length > 0)) return undefined;
  return mistake('extra-weight', () =>
    includes(pick, at(added, 0))
      ? `The array still has ${listed(added)}, which this merge removes.`
      : `The array has an extra ${listed(added)}.`,
  );
}
