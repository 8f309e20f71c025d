import { at, compare, type Drawing, type Drawings, type ForestNode, sum, times } from '#engine';
import { DIGITS } from '../../common/codewords.js';
import { forestNodes } from '../../common/forest-drawing.js';
import { dummyCount, type HuffmanRun, runHuffman } from '../../common/huffman.js';
import { tally } from '../../common/tally.js';
import { nodeWeights } from '../../common/tree.js';
import { board } from './board.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
  board,
  frames: (problem) => {
    const run = runHuffman(problem.weights, problem.k);
    return times(run.merges.length + 1, (done) => [forestAfter(problem, run, done)]);
  },
};

function forestAfter(problem: Problem, run: HuffmanRun, done: number): Drawing<'forest'> {
  const { weights, k } = problem;
  const tree = run.tree.slice(0, weights.length + done);
  const totals = nodeWeights(tree, weights);
  const dummies = dummyCount(weights.length, k);
  // The dummies come first in the list of nodes, and take the last digits of the first merge.
  const nodes: ForestNode[] = [
    ...times(dummies, (index) => ({
      id: `dummy ${index}`,
      weight: '0',
      dummy: true,
      children: [],
      ...(done > 0 && { edge: DIGITS.charAt(k - dummies + index) }),
    })),
    ...forestNodes(tree, problem).map((node, index) => ({
      ...node,
      children: [
        ...node.children.map((child) => child + dummies),
        ...times(index === weights.length ? dummies : 0, (dummy) => dummy),
      ],
    })),
  ];
  const merged = new Set(nodes.flatMap((node) => node.children));
  const lightestFirst = [...tree.keys()].sort((a, b) => compare(at(totals, a), at(totals, b)));
  const order = [...times(dummies, (dummy) => dummy), ...lightestFirst.map((i) => i + dummies)];
  const latest = done > 0 ? [nodes.length - 1, ...at(nodes, -1).children] : [];
  const total = sum(run.merges.slice(0, done).map((merge) => merge.sum));
  return {
    type: 'forest',
    title: done > 0 ? `After merge ${done}` : 'Before the first merge',
    tallies: [tally('Running total', total)],
    nodes: nodes.map((node, i) => (latest.includes(i) ? { ...node, highlighted: true } : node)),
    roots: order.filter((index) => !merged.has(index)),
  };
}
