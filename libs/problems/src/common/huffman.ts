import { add, at, compare, type Exact, sum, times, ZERO } from '#engine';
import type { Tree, TreeNode } from './tree.js';

export interface Merge {
  /** In ascending order, without dummies. */
  picked: Exact[];
  sum: Exact;
}

export interface HuffmanRun {
  merges: Merge[];
  /** Node i is the leaf of symbol i; the merges follow in order. */
  tree: Tree;
  cost: Exact;
}

/** The zero weights to add so that every merge takes k: (1 − n) mod (k − 1). */
export function dummyCount(size: number, k: number): number {
  return (k - 1 - ((size - 1) % (k - 1))) % (k - 1);
}

export function mergeCount(size: number, k: number): number {
  return Math.ceil((size - 1) / (k - 1));
}

/**
 * Huffman's algorithm on two queues, in O(n log n). Dummies are left out by making the first merge
 * shorter. On a tie a leaf goes before a sum, which gives the shallowest optimal tree.
 */
export function runHuffman(
  weights: readonly Exact[],
  k = 2,
  firstTake = k - dummyCount(weights.length, k),
): HuffmanRun {
  const tree: TreeNode[] = weights.map((_, leaf) => ({ leaf, children: [] }));
  const totals = [...weights];
  const leaves = [...weights.keys()].sort((a, b) => compare(at(weights, a), at(weights, b)));
  let nextLeaf = 0;
  let nextSum = weights.length;
  const takeLightest = (): number => {
    const leaf = leaves[nextLeaf];
    const waiting = totals[nextSum];
    if (leaf === undefined || (waiting && compare(waiting, at(totals, leaf)) < 0)) return nextSum++;
    nextLeaf++;
    return leaf;
  };

  const merges: Merge[] = [];
  let cost = ZERO;
  for (let left = weights.length; left > 1;) {
    const take = Math.min(merges.length === 0 ? firstTake : k, left);
    const children = times(take, takeLightest);
    const picked = children.map((child) => at(totals, child));
    const merged = sum(picked);
    merges.push({ picked, sum: merged });
    tree.push({ children });
    totals.push(merged);
    cost = add(cost, merged);
    left -= take - 1;
  }
  return { merges, tree, cost };
}
