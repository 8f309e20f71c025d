import {
  type Check,
  counted,
  equal,
  type Exact,
  integer,
  listed,
  sameValues,
  say,
  sum,
  type Worked,
  without,
  solveTrace,
  sorted,
  ZERO,
} from '#engine';
import { checkOptimalTree } from '../../common/huffman-checks.js';
import { dummyCount, runHuffman } from '../../common/huffman.js';
import { nodeWeights, treeFigure, treeInFigures } from '../../common/tree.js';
import type { Fields, Problem, Row } from './problem.js';
import { huffmanTrace, type Table } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { weights, symbols, k } = problem;
  const { tree, cost } = runHuffman(weights, k);
  const dummies = dummyCount(weights.length, k);
  const padding = `Each merge shortens the list by ${k - 1}, so ${weights.length} weights need ${counted(dummies, 'dummy', 'dummies')} of weight 0 to end at exactly one.`;
  return {
    optimum: cost,
    steps: workedSteps(problem),
    fields: k > 2 ? { dummies: integer(dummies) } : {},
    notes: [
      ...(k > 2 ? [padding] : []),
      say`The last total, ${cost}, is the cost of the tree: each weight is counted once for every merge above it, which is its depth.`,
    ],
    figures: [treeFigure('An optimal tree', tree, symbols, weights)],
  };
}

export function workedSteps(table: Table): Worked<Row, Fields>['steps'] {
  const smallest = table.k === 2 ? 'two' : table.k;
  return solveTrace(
    huffmanTrace(table),
    ({ state, row }) =>
      say`The ${smallest} smallest are ${listed(row.picked)}. Their sum ${row.sum} takes their place, and the total becomes ${state.total} + ${row.sum} = ${row.total}.`,
  ).steps;
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { weights, symbols, k } = problem;
  const tree = treeInFigures(worked.figures, symbols);
  const lastTotal = worked.steps.at(-1)?.cells.total ?? ZERO;
  const checks = checkOptimalTree(tree, weights, k, lastTotal);
  if (!checks.every((check) => check.holds)) return checks;

  const innerWeights = sorted(
    nodeWeights(tree, weights).filter((_, i) => tree[i]?.children[0] !== undefined),
  );
  const rows = worked.steps.map((step) => step.cells);
  const growth = rows.map(({ total = ZERO }, row) => total.sub(rows[row - 1]?.total ?? ZERO));
  return [
    ...checks,
    {
      name: 'table',
      claim: 'The total grows by the inner nodes of the tree, and each row shows that merge.',
      holds:
        equal(worked.optimum ?? ZERO, lastTotal) &&
        sameValues(growth, innerWeights) &&
        rows.every((row, i) => showsMerge(row, rows[i - 1]?.weights ?? sorted(weights), growth[i])),
    },
  ];
}

function showsMerge(row: Row, listBefore: readonly Exact[], merged = ZERO): boolean {
  if (row.picked && !(row.sum && equal(row.sum, merged) && equal(sum(row.picked), merged))) {
    return false;
  }
  if (!row.weights) return true;
  return equal(sum(without(listBefore, without(row.weights, [merged]))), merged);
}
