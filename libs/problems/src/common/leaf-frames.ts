import { at, type Drawing, type ForestNode, times } from '#engine';
import { treeDrawing, withPaths } from './forest-drawing.js';
import { tally } from './tally.js';
import { costAtDepths } from './tree.js';
import type { Weighted } from './weights.js';

/** For a table with one row per symbol: each row follows the path to a leaf, and notes it there. */
export function leafFrames(
  title: string,
  nodes: readonly ForestNode[],
  { symbols, weights }: Weighted,
  rows: readonly { depth: number; note: string }[],
): Drawing[][] {
  const depths = rows.map((row) => row.depth);
  return times(rows.length + 1, (done) => {
    const noted = nodes.map((node) => {
      const row = node.symbol === undefined ? done : symbols.indexOf(node.symbol);
      return row < done ? { ...node, note: at(rows, row).note } : node;
    });
    const marked = withPaths(noted, (node) => done > 0 && node.symbol === symbols[done - 1]);
    const cost = costAtDepths(weights.slice(0, done), depths);
    return [treeDrawing(title, marked, [tally('Cost so far', cost)])];
  });
}
