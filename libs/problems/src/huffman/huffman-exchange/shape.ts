import { at, type Random } from '#engine';
import type { Tree, TreeNode } from '../../common/tree.js';

interface Branch {
  depth: number;
  children: Branch[];
}

/** A random full binary tree with exactly `pairs` deepest sibling pairs, which is 1 or 2. */
export function drawShape(size: number, pairs: number, random: Random): Tree {
  const root: Branch = { depth: 0, children: [] };
  const leaves = [root];
  const split = (leaf: Branch): Branch[] =>
    (leaf.children = [0, 1].map(() => ({ depth: leaf.depth + 1, children: [] })));
  while (leaves.length < size - pairs) {
    const index = random.between(0, leaves.length - 1);
    leaves.splice(index, 1, ...split(at(leaves, index)));
  }
  const height = Math.max(...leaves.map((leaf) => leaf.depth));
  const deepest = random.shuffled(leaves.filter((leaf) => leaf.depth === height));
  deepest.slice(0, pairs).forEach(split);

  const tree: TreeNode[] = [];
  let leafCount = 0;
  const write = (branch: Branch): number => {
    const children = branch.children.map(write);
    return tree.push(children.length > 0 ? { children } : { leaf: leafCount++, children }) - 1;
  };
  write(root);
  return tree;
}
