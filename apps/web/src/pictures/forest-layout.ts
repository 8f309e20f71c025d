import { hierarchy, type HierarchyNode, tree } from 'd3-hierarchy';
import { type Point, textWidth } from './geometry';
import type { ForestNode } from './types';

export const NODE_HEIGHT = 28;
const LEVEL_HEIGHT = 54;
const FAN_HEIGHT = 68;
const LINE_HEIGHT = 17;
const MARGIN = 8;
const GAPS = { nodes: 12, trees: 24 };

export interface PlacedNode extends Point {
  node: ForestNode;
  index: number;
  width: number;
  /** What is written in it. */
  inside: string;
  /** What is written under it, line by line. */
  below: { text: string; role: 'symbol' | 'note'; y: number }[];
  parent?: PlacedNode;
}

export interface ForestLayout {
  placed: PlacedNode[];
  width: number;
  height: number;
}

/** A place in the layout. The one above all the roots has no owner. */
interface Slot {
  owner?: PlacedNode;
  root?: number;
  /** Keeps the level under a leaf clear for what is written there. */
  isSpacer?: boolean;
}

/** Roots side by side at the top, with x measured from the middle. No walk is recursive. */
export function layOutForest(nodes: readonly ForestNode[], roots: readonly number[]): ForestLayout {
  const all = nodes.map(labelled);
  const slotsOf = (indexes: readonly number[], parent?: Slot): Slot[] =>
    indexes.flatMap((index) => {
      const owner = all[index];
      return owner ? { owner, root: parent?.root ?? index } : [];
    });
  const childrenOf = (slot: Slot): Slot[] => {
    const { owner, isSpacer } = slot;
    if (!owner) return slotsOf(roots);
    if (owner.node.children.length > 0) return slotsOf(owner.node.children, slot);
    return owner.below.length > 0 && !isSpacer ? [{ ...slot, isSpacer: true }] : [];
  };
  const level = nodes.some((node) => node.children.length > 2) ? FAN_HEIGHT : LEVEL_HEIGHT;
  const top = tree<Slot>().nodeSize([1, level]).separation(distance)(hierarchy({}, childrenOf));

  const placed: PlacedNode[] = [];
  let [left, right, bottom] = [Infinity, -Infinity, 0];
  top.each(({ data: { owner: data, isSpacer }, x, y, parent }) => {
    if (!data || isSpacer) return;
    const centre = y - level + MARGIN + NODE_HEIGHT / 2;
    placed.push(Object.assign(data, { x, y: centre, parent: parent?.data.owner }));
    left = Math.min(left, x - roomFor(data) / 2);
    right = Math.max(right, x + roomFor(data) / 2);
    bottom = Math.max(bottom, centre + NODE_HEIGHT / 2 + data.below.length * LINE_HEIGHT);
  });
  for (const node of placed) node.x -= (left + right) / 2;
  return { placed, width: Math.max(0, right - left) + 2 * MARGIN, height: bottom + MARGIN };
}

function distance({ data: a }: HierarchyNode<Slot>, { data: b }: HierarchyNode<Slot>): number {
  if (!a.owner || !b.owner) return 0;
  const areLone = [a, b].every(
    ({ owner, root }) => owner?.index === root && owner?.node.children.length === 0,
  );
  const gap = a.root === b.root || areLone ? GAPS.nodes : GAPS.trees;
  return (roomFor(a.owner) + roomFor(b.owner)) / 2 + gap;
}

function labelled(node: ForestNode, index: number): PlacedNode {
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

function roomFor({ width, below }: PlacedNode): number {
  return Math.max(
    width,
    ...below.map(({ text, role }) => textWidth(text, role === 'note' ? 11 : 14)),
  );
}
