import { hierarchy, type HierarchyNode, tree } from 'd3-hierarchy';
import { type Point, textWidth } from './geometry';
import type { ForestNode } from './types';

export const NODE_HEIGHT = 28;
const LEVEL_HEIGHT = 54;
const LINE_HEIGHT = 17;
const MARGIN = 8;
const GAPS = { siblings: 10, cousins: 14 };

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

/** Roots side by side at the top, with x measured from the middle. No walk is recursive. */
export function layOutForest(nodes: readonly ForestNode[], roots: readonly number[]): ForestLayout {
  const all = nodes.map(labelled);
  const among = (indexes: readonly number[]): PlacedNode[] => indexes.flatMap((i) => all[i] ?? []);
  type Member = PlacedNode | undefined;
  const room = ({ data }: HierarchyNode<Member>): number => (data ? roomFor(data) : 0);
  const top = tree<Member>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation(
      (a, b) => (room(a) + room(b)) / 2 + (a.parent === b.parent ? GAPS.siblings : GAPS.cousins),
    )(hierarchy<Member>(undefined, (member) => among(member?.node.children ?? roots)));

  const placed: PlacedNode[] = [];
  let [left, right, bottom] = [Infinity, -Infinity, 0];
  top.each(({ data, x, y, parent }) => {
    if (!data) return;
    const centre = y - LEVEL_HEIGHT + MARGIN + NODE_HEIGHT / 2;
    placed.push(Object.assign(data, { x, y: centre, parent: parent?.data }));
    left = Math.min(left, x - roomFor(data) / 2);
    right = Math.max(right, x + roomFor(data) / 2);
    bottom = Math.max(bottom, centre + NODE_HEIGHT / 2 + data.below.length * LINE_HEIGHT);
  });
  for (const node of placed) node.x -= (left + right) / 2;
  return { placed, width: Math.max(0, right - left) + 2 * MARGIN, height: bottom + MARGIN };
}

function labelled(node: ForestNode, index: number): PlacedNode {
  const inside = node.weight ?? node.symbol ?? '';
  const lines = [
    { role: 'symbol' as const, text: node.weight === undefined ? undefined : node.symbol },
    { role: 'note' as const, text: node.dummy ? 'dummy' : node.note },
  ].flatMap(({ role, text }) => (text === undefined ? [] : { role, text }));
  return {
    ...{ node, index, inside, x: 0, y: 0 },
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
