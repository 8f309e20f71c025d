import { add, at, compare, type Exact } from '#engine';
import { costAtDepths, leafDepths, type Tree } from '../../common/tree.js';
import type { Weighted } from '../../common/weights.js';

/** What no swap changes. A place is a leaf, known by the symbol that starts in it. */
export interface Layout extends Weighted {
  tree: Tree;
  indexes: ReadonlyMap<string, number>;
  /** By place. */
  depths: readonly number[];
  height: number;
  /** For each place whose sibling is a leaf, that leaf. */
  siblings: ReadonlyMap<number, number>;
  /** The places of the deepest sibling pairs, from left to right. */
  targets: readonly number[];
  /** The symbols, lightest first. */
  byWeight: readonly number[];
  /** The symbols that may count as one of the two lightest, lightest first. */
  lightest: readonly number[];
  /** What any two lightest symbols weigh together. */
  pairWeight: Exact;
  startCost: Exact;
}

export function layoutOf(given: Weighted, tree: Tree): Layout {
  const { weights, symbols } = given;
  const depths = leafDepths(tree);
  const height = Math.max(...depths);
  const siblings = new Map<number, number>();
  for (const { children } of tree) {
    const [left, right] = children.map((child) => at(tree, child).leaf);
    if (left !== undefined && right !== undefined) siblings.set(left, right).set(right, left);
  }
  const byWeight = [...weights.keys()].sort((a, b) => compare(at(weights, a), at(weights, b)));
  const second = at(weights, at(byWeight, 1));
  return {
    ...given,
    tree,
    depths,
    height,
    siblings,
    byWeight,
    indexes: new Map(symbols.map((symbol, index) => [symbol, index])),
    targets: [...siblings.keys()].filter((place) => depths[place] === height),
    lightest: byWeight.filter((symbol) => compare(at(weights, symbol), second) <= 0),
    pairWeight: add(at(weights, at(byWeight, 0)), second),
    startCost: costAtDepths(weights, depths),
  };
}
