import {
  at,
  type Check,
  equal,
  type Exact,
  isNegative,
  sameValues,
  say,
  solveTrace,
  sorted,
  sum,
  type Worked,
} from '#engine';
import {
  costAtDepths,
  leafDepths,
  nodeDepths,
  nodeWeights,
  type Tree,
  treeFigure,
  treeInFigures,
} from '../../common/tree.js';
import type { Swap } from './arrangement.js';
import type { Fields, Problem, Row } from './problem.js';
import type { State } from './state.js';
import { exchangeTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { symbols, weights, startCost, pairWeight, height } = problem;
  const { steps, fields, end } = solveTrace(exchangeTrace(problem), ({ state, move, row }) =>
    explain(state, move.swap, row.cost),
  );
  const [first] = steps;
  if (first) first.why = `${opening(end)} ${first.why}`;
  const { cost, tree } = end;
  const pair = finalPair(end);
  const [a, b] = [tree.name(pair[0]), tree.name(pair[1])];
  const contractedCost = cost.sub(pairWeight);
  return {
    steps,
    fields,
    notes: [
      steps.length === 0
        ? opening(end)
        : say`Now ${a} and ${b} are deepest siblings, and the cost has not risen: ${cost} ≤ ${startCost}.`,
      `Such swaps never raise the cost of any tree, so they turn an optimal tree into another optimal one. Hence some optimal tree has ${a} and ${b} as siblings, and merging them first is safe.`,
      say`Replace them by one leaf of weight ${tree.weight(pair[0])} + ${tree.weight(pair[1])} = ${pairWeight}. That weight moves from depth ${height} to depth ${height - 1}, so the cost falls by ${pairWeight}: ${cost} − ${pairWeight} = ${contractedCost}.`,
      say`The fall is ${pairWeight} for every tree in which they are siblings. So the best such tree comes from the best tree for the problem with one symbol fewer, and induction does the rest.`,
    ],
    figures: [
      treeFigure(
        steps.length > 0 ? 'The tree after the swaps' : 'The tree',
        tree.tree,
        symbols,
        weights,
      ),
    ],
  };
}

/** The two lightest symbols that end as a deepest pair. The one that was moved last comes second. */
export function finalPair({ tree, swaps }: State): [number, number] {
  const mover = swaps.at(-1)?.[0];
  const one = mover ?? tree.inPlace.find((symbol) => tree.isPairedUp(symbol)) ?? 0;
  const other = tree.sibling(one) ?? 0;
  return mover === undefined ? [one, other] : [other, one];
}

function opening(end: State): string {
  const { tree, swaps } = end;
  const [a, b] = finalPair(end);
  const lightest = `No other symbol is lighter than ${tree.described(a)} or ${tree.described(b)}.`;
  const [x, y] = swaps.map(([, displaced]) => tree.name(displaced));
  if (x === undefined)
    return `${lightest} They are deepest siblings already, so no swap is needed.`;
  if (y === undefined)
    return `${lightest} ${tree.name(a)} is already in a deepest pair, beside ${x}.`;
  return `${lightest} ${x} and ${y} are a deepest pair of siblings.`;
}

function explain({ tree, cost }: State, swap: Swap, costAfter: Exact): string {
  const [a, x] = swap;
  const saving = tree.saving(swap);
  const product = say`(${tree.weight(x)} − ${tree.weight(a)}) × (${tree.depth(x)} − ${tree.depth(a)})`;
  return say`Swap ${tree.name(a)}, at depth ${tree.depth(a)}, with ${tree.name(x)}, at depth ${tree.depth(x)}. ${tree.name(x)} is at least as heavy and at least as deep as ${tree.name(a)}, so the saving ${product} = ${saving} cannot be negative. The cost becomes ${cost} − ${saving} = ${costAfter}.`;
}

/** Replays the rows on the tree itself and adds up each cost afresh, without the saving formula. */
export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { weights, symbols } = problem;
  const costOf = (tree: Tree): Exact => costAtDepths(weights, leafDepths(tree));
  let { tree } = problem;
  const rowsHold = worked.steps.map(({ cells: { swap = [], saving, cost } }) => {
    const before = costOf(tree);
    const [one, other] = swap.map((name) => symbols.indexOf(name));
    tree = tree.map(({ leaf, children }) => ({
      leaf: leaf === one ? other : leaf === other ? one : leaf,
      children,
    }));
    if (!saving || !cost || isNegative(saving)) return false;
    return equal(cost, costOf(tree)) && equal(saving, before.sub(cost));
  });
  const parent = parentOfLightestPair(tree, weights);
  const { contractedCost } = worked.fields;
  const leavesOf = (nodes: Tree): string => String(nodes.map(({ leaf }) => leaf));
  return [
    {
      name: 'costs',
      claim: 'Each cost is the sum of weight × depth after its swap, and no swap raises it.',
      holds: rowsHold.every(Boolean),
    },
    {
      name: 'pair',
      claim: 'The swaps lead to the tree shown, where two lightest symbols are deepest siblings.',
      holds: parent >= 0 && leavesOf(tree) === leavesOf(treeInFigures(worked.figures, symbols)),
    },
    {
      name: 'contraction',
      claim: "The contracted cost is the weight of all inner nodes except the pair's parent.",
      holds:
        contractedCost !== undefined &&
        equal(
          contractedCost,
          sum(
            nodeWeights(tree, weights).filter(
              (_, node) => node !== parent && at(tree, node).leaf === undefined,
            ),
          ),
        ),
    },
  ];
}

function parentOfLightestPair(tree: Tree, weights: readonly Exact[]): number {
  const depths = nodeDepths(tree);
  const height = Math.max(...depths);
  const totals = nodeWeights(tree, weights);
  const lightest = sorted(weights).slice(0, 2);
  return tree.findIndex(
    ({ children }, node) =>
      depths[node] === height - 1 &&
      sameValues(sorted(children.map((child) => at(totals, child))), lightest),
  );
}
