import { at, type Figure, invalidProblem, type TreeFigureNode } from '#engine';
import { type Coded, DIGITS } from '../../common/codewords.js';
import type { Code } from './code.js';

const MAX_NODES = 3000;

/** A prefix-free code as a tree. An unused branch before a used one ends in a bare leaf. */
export function codeTree({ entries }: Code): Figure {
  const nodes: TreeFigureNode[] = [];
  const grow = (below: readonly Coded[], depth: number): number => {
    const digitOf = ({ word }: Coded): number => DIGITS.indexOf(word.charAt(depth));
    if (below[0]?.word.length === depth) {
      return nodes.push({ symbol: at(below, 0).symbol, children: [] }) - 1;
    }
    const children = Array.from({ length: Math.max(-1, ...below.map(digitOf)) + 1 }, (_, digit) =>
      grow(
        below.filter((entry) => digitOf(entry) === digit),
        depth + 1,
      ),
    );
    if (nodes.length >= MAX_NODES) {
      throw invalidProblem('show', 'A tree has at most 3,000 nodes. Show this code as a table.');
    }
    return nodes.push({ children }) - 1;
  };
  grow(entries, 0);
  return { type: 'tree', title: 'The code', nodes };
}
