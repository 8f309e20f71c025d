import { compare, type Mistake, mistake, isNegative, say } from '#engine';
import type { Arrangement, Swap } from './arrangement.js';
import type { State } from './state.js';

export interface SwapJudgement {
  /** Turned so that the symbol which the student is putting in place comes first. */
  swap: Swap;
  fault?: Mistake;
  /** Whether it is right or a recognisable slip, so that its saving may carry. */
  isRelated: boolean;
}

/**
 * A swap is legal if it puts a lightest symbol in a deepest sibling pair and does not raise the
 * cost. The second must also leave two lightest symbols as such a pair, which after any legal first
 * swap can be done.
 */
export function judgeSwap(state: State, [one, other]: Swap): SwapJudgement {
  const { tree } = state;
  const [swap, turned] = likeliestFirst(tree, [one, other]);
  if (state.hasSlipped) {
    const following = [swap, turned].find((way) => followsSlip(state, way));
    if (following) return { swap: following, isRelated: true };
  }
  const [mover, displaced] = swap;
  const isLight = tree.isLightest(mover);
  const isDeep = tree.isInDeepestPair(displaced);
  // Such a swap changes nothing, so its saving of 0 is no work to give credit for.
  const isIdle = mover === displaced || tree.sibling(mover) === displaced;
  if (isLight && isDeep) {
    const fault = raisesCost(tree, swap) ?? leavesNoPair(state, swap);
    return { swap, fault, isRelated: !fault || !isIdle };
  }
  if (isLight) return { swap, fault: notDeepest(tree, swap), isRelated: !isIdle };
  if (isDeep) return { swap, fault: notLightest(tree, mover), isRelated: !isIdle };
  return { swap, fault: unrelated(tree, swap), isRelated: false };
}

/** The names may come in either order, so the tree says which of them is being put in place. */
function likeliestFirst(tree: Arrangement, [one, other]: Swap): [Swap, Swap] {
  const merit = (mover: number, displaced: number): number =>
    2 * Number(tree.isInDeepestPair(displaced)) + Number(tree.isLightest(mover));
  const order =
    merit(one, other) - merit(other, one) ||
    tree.depth(other) - tree.depth(one) ||
    compare(tree.weight(other), tree.weight(one));
  const ways: [Swap, Swap] = [
    [one, other],
    [other, one],
  ];
  return order < 0 ? [ways[1], ways[0]] : ways;
}

/** After a wrong first swap: a lightest symbol joins the first one, or makes a fresh start. */
function followsSlip({ tree, swaps }: State, swap: Swap): boolean {
  const [mover, displaced] = swap;
  const first = swaps[0]?.[0];
  if (swaps.length !== 1 || first === undefined || !tree.isLightest(mover)) return false;
  if (mover !== first && tree.sibling(first) === displaced) return true;
  return !tree.isInDeepestPair(first) && tree.isInDeepestPair(displaced) && !raisesCost(tree, swap);
}

function raisesCost(tree: Arrangement, swap: Swap): Mistake | undefined {
  if (!isNegative(tree.saving(swap))) return undefined;
  const [mover, displaced] = swap;
  return mistake(
    'raises-cost',
    () =>
      `This lifts ${tree.described(displaced)} out of a deepest pair for the heavier ${tree.described(mover)}. That raises the cost, and no step of the argument may.`,
  );
}

function leavesNoPair({ tree, swaps }: State, swap: Swap): Mistake | undefined {
  if (swaps.length === 0) return undefined;
  const swapped = tree.after(swap);
  if (swapped.hasLightestPair) return undefined;
  const [mover, displaced] = swap;
  const sibling = swapped.sibling(mover) ?? displaced;
  if (swapped.isLightest(sibling)) {
    return mistake(
      'not-lightest',
      () =>
        `This makes siblings of ${tree.described(sibling)} and ${tree.described(mover)}, but another symbol is lighter than both.`,
    );
  }
  return mistake(
    'not-siblings',
    () =>
      `After this swap the sibling of ${tree.name(mover)} is ${tree.described(sibling)}. Being deepest is not enough: two lightest symbols must share a parent.`,
  );
}

function notLightest(tree: Arrangement, mover: number): Mistake {
  return mistake(
    'not-lightest',
    () =>
      `This puts ${tree.described(mover)} in a deepest pair, but at least two symbols are lighter.`,
  );
}

function notDeepest(tree: Arrangement, [mover, displaced]: Swap): Mistake {
  const depth = tree.depth(displaced);
  const flaw =
    depth < tree.layout.height ? 'the tree has deeper leaves' : 'it has no sibling there';
  const verb = depth === tree.depth(mover) ? 'leaves' : 'puts';
  return mistake(
    'not-deepest',
    () => say`This ${verb} ${tree.name(mover)} at depth ${depth}, but ${flaw}.`,
  );
}

function unrelated(tree: Arrangement, [mover, displaced]: Swap): Mistake {
  return mistake('unrelated', () =>
    mover === displaced
      ? `${tree.name(mover)} is not one of the two lightest symbols, and not in a deepest pair.`
      : `Neither ${tree.name(mover)} nor ${tree.name(displaced)} is one of the two lightest symbols, or in a deepest pair.`,
  );
}

export function isLegal(state: State, swap: Swap): boolean {
  return judgeSwap(state, swap).fault === undefined;
}
