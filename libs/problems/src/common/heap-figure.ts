import type { Figure } from '#engine';

/** An array in level order, as a binary tree. */
export function heapFigure(title: string, entries: readonly string[]): Figure {
  const last = entries.length - 1;
  const nodes = entries.map((weight, place) => ({
    weight,
    children: [2 * place + 1, 2 * place + 2].filter((i) => i <= last).map((i) => last - i),
  }));
  return { type: 'tree', title, nodes: nodes.reverse() };
}
