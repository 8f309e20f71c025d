import { hierarchy, type HierarchyNode, tree } from 'd3-hierarchy';
import { type Point, textWidth } from './geometry';
import type { ForestNode } from './types';

export const NODE_HEIGHT = 28;
const LEVEL_HEIGHT = 54;
const WIDE_LEVEL_HEIGHT = 68;
const LINE_HEIGHT = 17;
const MARGIN = 8;
const GAPS = { nodes: 12, trees: 24 };

export interface PlacedNode extends Point {
  node: ForestNode;
  index: number;
  width: number;
  /** The text inside the node. */
  inside: string;
  /** The lines of text under the node. */
  below: { text: string; role: 'symbol' | 'note'; y: number }[];
  parent?: PlacedNode;
}

export interface ForestLayout {
  placed: PlacedNode[];
  width: number;
  height: number;
}

/**
 * A node of the tree that d3 lays out. d3 needs a single root, so an extra one without an `owner`
 * stands above the forest's roots.
 */
interface LayoutNode {
  owner?: PlacedNode;
  root?: number;
  /** An invisible child of a leaf, which keeps the space under it clear for the leaf's text. */
  isSpacer?: boolean;
}

/**
 * Places the trees side by side with their roots at the top, and measures x from the middle. It
 * uses no recursion, so a very deep tree cannot overflow the stack.
 */
export function layOutForest(nodes: readonly ForestNode[], roots: readonly number[]): ForestLayout {
  const all = nodes.map(unplacedNode);
  const layoutNodesOf = (indexes: readonly number[], parent?: LayoutNode): LayoutNode[] =>
    indexes.flatMap((index) => {
      const owner = all[index];
      return owner ? { owner, root: parent?.root ?? index } : [];
    });
  const childrenOf = (layoutNode: LayoutNode): LayoutNode[] => {
    const { owner, isSpacer } = layoutNode;
    if (!owner) return layoutNodesOf(roots);
    if (owner.node.children.length > 0) return layoutNodesOf(owner.node.children, layoutNode);
    return owner.below.length > 0 && !isSpacer ? [{ ...layoutNode, isSpacer: true }] : [];
  };
  const level = nodes.some((node) => node.children.length > 2) ? WIDE_LEVEL_HEIGHT : LEVEL_HEIGHT;
  const top = tree<LayoutNode>().nodeSize([1, level]).separation(distance)(
    hierarchy({}, childrenOf),
  );

  const placed: PlacedNode[] = [];
  let [left, right, bottom] = [Infinity, -Infinity, 0];
  top.each(({ data: { owner: data, isSpacer }, x, y, parent }) => {
    if (!data || isSpacer) return;
    const centre = y - level + MARGIN + NODE_HEIGHT / 2;
    placed.push(Object.assign(data, { x, y: centre, parent: parent?.data.owner }));
    left = Math.min(left, x - widthWithLabels(data) / 2);
    right = Math.max(right, x + widthWithLabels(data) / 2);
    bottom = Math.max(bottom, centre + NODE_HEIGHT / 2 + data.below.length * LINE_HEIGHT);
  });
  for (const node of placed) node.x -= (left + right) / 2;
  return { placed, width: Math.max(0, right - left) + 2 * MARGIN, height: bottom + MARGIN };
}

function distance(
  { data: a }: HierarchyNode<LayoutNode>,
  { data: b }: HierarchyNode<LayoutNode>,
): number {
  if (!a.owner || !b.owner) return 0;
  const areSingleNodes = [a, b].every(
    ({ owner, root }) => owner?.index === root && owner?.node.children.length === 0,
  );
  const gap = a.root === b.root || areSingleNodes ? GAPS.nodes : GAPS.trees;
  return (widthWithLabels(a.owner) + widthWithLabels(b.owner)) / 2 + gap;
}

function unplacedNode(node: ForestNode, index: number): PlacedNode {
  const inside = node.weight ?? node.symbol ?? '';
  const lines = [
    { role: 'symbol' as const, text: node.weight === undefined ? undefined : node.symbol },
    { role: 'note' as const, text: node.dummy ? 'dummy' : node.note },
  ].flatMap(({ role, text }) => (text === undefined ? [] : { role, text }));
  return {
    node,
    index,
    inside,
    x: 0,
    y: 0,
    width: Math.max(NODE_HEIGHT, textWidth(inside, 13) + 10),
    below: lines.map((line, row) => ({ ...line, y: NODE_HEIGHT / 2 + 11 + row * LINE_HEIGHT })),
  };
}

function widthWithLabels({ width, below }: PlacedNode): number {
  return Math.max(
    width,
    ...below.map(({ text, role }) => textWidth(text, role === 'note' ? 11 : 14)),
  );
}
