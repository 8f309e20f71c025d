// Which swaps the argument allows, and why it does not allow the others.
import { compare, type Mistake, mistake, say } from '#engine';
import type { Arrangement, Swap } from './arrangement.js';
import type { State } from './state.js';

/** In a tree full of ties, only so many lightest symbols and deepest places are tried. */
const MOST_TRIED = 8;

/**
 * A swap is legal if it puts a lightest symbol in a deepest sibling pair and does not raise the
 * cost. The second must also leave two lightest symbols as such a pair, which after any legal first
 * swap can be done.
 */
export function whyNot(state: State, swap: Swap): Mistake | undefined {
  const { tree } = state;
  const [mover, displaced] = swap;
  if (followsWrongSwap(state, swap)) return undefined;
  if (!tree.isLightest(mover)) return notLightest(tree, swap);
  if (!tree.isInDeepestPair(displaced)) return notDeepest(tree, swap);
  return raisesCost(tree, swap) ?? leavesNoPair(state, swap);
}

/** Legal swaps that bring the argument nearer its end. Those of the `named` symbols come first. */
export function usefulSwaps(state: State, named: readonly number[] = []): Swap[] {
  const { tree } = state;
  const { inPlace, layout } = tree;
  const tried = (symbols: readonly number[]): number[] => [
    ...new Set([
      ...named.filter((symbol) => symbols.includes(symbol)),
      ...symbols.slice(0, MOST_TRIED),
    ]),
  ];
  const movers = tried(layout.lightest);
  const inTheWay =
    inPlace.length > 0 ? inPlace.flatMap((symbol) => tree.sibling(symbol) ?? []) : tree.deepest;
  return tried(inTheWay)
    .flatMap((displaced) => movers.map((mover): Swap => [mover, displaced]))
    .filter((swap) => inPlace.length === 0 || tree.after(swap).isPairedUp(swap[0]))
    .filter((swap) => !whyNot(state, swap));
}

/** The names may come in either order, so the tree says which of them is being put in place. */
export function namedSwap(state: State, names: readonly string[] = []): Swap | undefined {
  const { tree } = state;
  const [one, other = one] = names.map((name) => tree.layout.indexes.get(name));
  if (one === undefined || other === undefined || names.length > 2) return undefined;
  const merit = (mover: number, displaced: number): number =>
    4 * Number(followsWrongSwap(state, [mover, displaced])) +
    2 * Number(tree.isInDeepestPair(displaced)) +
    Number(tree.isLightest(mover));
  const order =
    merit(one, other) - merit(other, one) ||
    tree.depth(other) - tree.depth(one) ||
    compare(tree.weight(other), tree.weight(one));
  return order < 0 ? [other, one] : [one, other];
}

/** Such a swap changes nothing that matters, so its saving of 0 is no work to give credit for. */
export function isIdle(tree: Arrangement, [mover, displaced]: Swap): boolean {
  if (mover === displaced || tree.sibling(mover) === displaced) return true;
  return !tree.isLightest(mover) && tree.depth(mover) === tree.depth(displaced);
}

/** After a wrong first swap, a lightest symbol may join the one that was moved, or start afresh. */
function followsWrongSwap({ tree, swaps, hasWrongSwap }: State, swap: Swap): boolean {
  const [mover, displaced] = swap;
  const first = swaps[0]?.[0];
  if (!hasWrongSwap || swaps.length > 1 || first === undefined) return false;
  if (!tree.isLightest(mover)) return false;
  if (mover !== first && tree.sibling(first) === displaced) return true;
  return tree.isInDeepestPair(displaced) && tree.inPlace.length === 0;
}

function notLightest(tree: Arrangement, [mover, displaced]: Swap): Mistake {
  const [a, x] = [tree.name(mover), tree.name(displaced)];
  if (!tree.isInDeepestPair(displaced)) {
    return mistake(isIdle(tree, [mover, displaced]) ? 'unrelated' : 'not-lightest', () =>
      a === x
        ? `${a} is not one of the two lightest symbols, and not in a deepest pair.`
        : `Neither ${a} nor ${x} is one of the two lightest symbols, or in a deepest pair.`,
    );
  }
  const effect = (): string => {
    if (!tree.isInDeepestPair(mover)) return `This puts ${tree.described(mover)} in a deepest pair`;
    return a === x
      ? `This leaves ${tree.described(mover)} in its deepest pair`
      : `${a} and ${x} are both in deepest pairs already. This moves ${tree.described(mover)}`;
  };
  return mistake('not-lightest', () => `${effect()}, but at least two symbols are lighter.`);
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

function raisesCost(tree: Arrangement, swap: Swap): Mistake | undefined {
  const [mover, displaced] = swap;
  const isHeavier = compare(tree.weight(mover), tree.weight(displaced)) > 0;
  if (!isHeavier || tree.depth(mover) === tree.depth(displaced)) return undefined;
  return mistake(
    'raises-cost',
    () =>
      `This lifts ${tree.described(displaced)} out of a deepest pair for the heavier ${tree.described(mover)}. That raises the cost, which is not allowed.`,
  );
}

function leavesNoPair({ tree, swaps }: State, swap: Swap): Mistake | undefined {
  if (swaps.length === 0) return undefined;
  const swapped = tree.after(swap);
  const [mover, displaced] = swap;
  if (swapped.isPairedUp(mover) || swapped.hasLightestPair) return undefined;
  const sibling = swapped.sibling(mover) ?? displaced;
  return swapped.isLightest(sibling)
    ? mistake(
        'not-lightest',
        () =>
          `This makes siblings of ${tree.described(sibling)} and ${tree.described(mover)}, but another symbol is lighter than both.`,
      )
    : mistake(
        'not-siblings',
        () =>
          `After this swap the sibling of ${tree.name(mover)} is ${tree.described(sibling)}. Being deepest is not enough: two lightest symbols must share a parent.`,
      );
}
