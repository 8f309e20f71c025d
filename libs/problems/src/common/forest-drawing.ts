import { at, type Drawing, type ForestNode, format } from '#engine';
import { DIGITS } from './codewords.js';
import { nodeWeights, type Tree } from './tree.js';
import type { Weighted } from './weights.js';

/** A leaf is known by its symbol and not by its place, so that it is seen to move in a swap. */
export function forestNodes(tree: Tree, { symbols, weights }: Weighted): ForestNode[] {
  const totals = nodeWeights(tree, weights);
  const edges = new Map(
    tree.flatMap(({ children }) => children.map((child, i) => [child, DIGITS.charAt(i)] as const)),
  );
  return tree.map(({ leaf, children }, node) => ({
    id: leaf === undefined ? `node ${node}` : `leaf ${leaf}`,
    ...(leaf !== undefined && { symbol: at(symbols, leaf) }),
    weight: format(at(totals, node)),
    ...(edges.has(node) && { edge: edges.get(node) }),
    children: [...children],
  }));
}

export function treeDrawing(
  title: string,
  nodes: ForestNode[],
  tallies: Drawing['tallies'] = [],
): Drawing<'forest'> {
  return { type: 'forest', title, tallies, nodes, roots: [nodes.length - 1] };
}

/** Highlights the way from the root down to each node that `isEnd` picks. */
export function withPaths(
  nodes: readonly ForestNode[],
  isEnd: (node: ForestNode) => boolean,
): ForestNode[] {
  const marked: ForestNode[] = [];
  for (const node of nodes) {
    const isOnPath = isEnd(node) || node.children.some((child) => at(marked, child).highlighted);
    marked.push(isOnPath ? { ...node, highlighted: true } : node);
  }
  return marked;
}
