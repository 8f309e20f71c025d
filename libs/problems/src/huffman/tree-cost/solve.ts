import {
  at,
  type Check,
  counted,
  equal,
  integer,
  say,
  solveRecurrence,
  sum,
  type Worked,
  ZERO,
} from '#engine';
import { checkOptimalTree } from '../../common/huffman-checks.js';
import { runHuffman } from '../../common/huffman.js';
import { nodeWeights, treeFigure, treeInFigures } from '../../common/tree.js';
import { describeSaving } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { costTable } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { weights, symbols, depths, k } = problem;
  const best = runHuffman(weights, k);
  const { rows, fields } = solveRecurrence(costTable(problem));
  const steps = rows.map((cells, leaf) => ({
    cells,
    why: say`${cells.symbol} lies ${counted(at(depths, leaf), 'edge')} below the root, so it adds ${at(weights, leaf)} × ${cells.depth} = ${cells.product}.`,
  }));
  const least = say`Huffman's algorithm, merging ${k} at a time, gives the least cost: ${best.cost}.`;
  return {
    optimum: best.cost,
    steps,
    fields,
    notes: [
      say`The products add up to ${fields.cost}, the cost of the tree.`,
      fields.optimal
        ? `${least} That is the same, so the tree is optimal.`
        : `${least} That is less, so the tree is not optimal. ${describeSaving(problem)}`,
    ],
    figures: [treeFigure('An optimal tree', best.tree, symbols, weights)],
  };
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { weights, symbols, tree, k } = problem;
  const { optimum = ZERO, fields, steps } = worked;
  const { cost = ZERO } = fields;
  const inner = nodeWeights(tree, weights).filter((_, node) => at(tree, node).leaf === undefined);
  const climbs = edgesToRoot(problem);
  return [
    ...checkOptimalTree(treeInFigures(worked.figures, symbols), weights, k, optimum),
    {
      name: 'rows',
      claim:
        'Each row counts the edges from its leaf up to the root, and multiplies by the weight.',
      holds:
        steps.length === symbols.length &&
        steps.every(
          ({ cells: { symbol, depth = ZERO, product = ZERO } }, index) =>
            symbol === symbols[index] &&
            equal(depth, integer(at(climbs, index))) &&
            equal(product, depth.mul(at(weights, index))),
        ),
    },
    {
      name: 'inner-nodes',
      claim: say`The weights of the given tree's inner nodes add up to ${cost}.`,
      holds: equal(sum(inner), cost),
    },
    {
      name: 'verdict',
      claim: 'The tree is called optimal exactly if it has the least cost.',
      holds: fields.optimal === equal(cost, optimum),
    },
  ];
}

function edgesToRoot({ tree }: Problem): number[] {
  const parents: number[] = [];
  tree.forEach(({ children }, node) => children.forEach((child) => (parents[child] = node)));
  const counts: number[] = [];
  tree.forEach(({ leaf }, node) => {
    if (leaf === undefined) return;
    let edges = 0;
    for (let above = parents[node]; above !== undefined; above = parents[above]) edges++;
    counts[leaf] = edges;
  });
  return counts;
}
