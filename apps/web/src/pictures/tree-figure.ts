import type { FigureData, ForestNode } from './types';

export type TreeFigureData = Extract<FigureData, { type: 'tree' }>;

/**
 * Turns a tree figure into nodes to draw. The digits on the edges spell the codewords of symbols,
 * so a tree without symbols gets no digits.
 */
export function nodesOf({ nodes }: TreeFigureData): ForestNode[] {
  const isCode = nodes.some((node) => node.symbol !== undefined);
  const digits = new Map(
    nodes.flatMap(({ children }) => children.map((child, i) => [child, i.toString(36)] as const)),
  );
  return nodes.map((node, index) => ({
    ...node,
    id: String(index),
    edge: isCode ? digits.get(index) : undefined,
  }));
}

/**
 * Describes a tree in words, with one sentence for each inner node. Listing the path to each leaf
 * instead would take megabytes for a deep tree.
 */
export function describeTree(nodes: readonly ForestNode[]): string {
  const queue = nodes.slice(-1);
  const names = new Map(queue.map((root) => [root, 'The root']));
  const sentences: string[] = [];
  for (const node of queue) {
    const branches = node.children
      .flatMap((index) => nodes[index] ?? [])
      .map((child) => {
        let name = child.symbol ?? (child.weight === undefined ? 'nothing' : 'a leaf');
        if (child.children.length > 0) {
          name = `node ${queue.push(child) - 1}`;
          names.set(child, `Node ${queue.length - 1}`);
        }
        const weight = child.weight === undefined ? '' : ` (weight ${child.weight})`;
        return `${child.edge === undefined ? '' : `by ${child.edge} `}to ${name}${weight}`;
      });
    const weight = node === queue[0] && node.weight !== undefined ? ` (weight ${node.weight})` : '';
    sentences.push(`${names.get(node) ?? ''}${weight} leads ${branches.join(', and ')}.`);
  }
  return sentences.join(' ');
}
