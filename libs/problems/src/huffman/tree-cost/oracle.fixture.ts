import { times } from '#engine';
import { leastMergeCost, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'tree-cost';
const nameOf = (index: number) => String.fromCharCode(65 + index);

const arityOf = (node) => (Array.isArray(node) ? Math.max(node.length, ...node.map(arityOf)) : 0);

/** A leaf's depth is the number of brackets that are open where its name stands. */
export function depthsOf({ weights, tree }): number[] {
  return weights.map((_, index) => {
    const [before] = JSON.stringify(tree).split(`"${nameOf(index)}"`);
    return before.split('[').length - before.split(']').length;
  });
}

/** A sheet that follows soundly from the given depths. */
export function sheetFor({ weights }, depths: number[], optimal: boolean, changes = {}) {
  const rows = depths.map((depth, i) => ({
    symbol: nameOf(i),
    depth,
    product: depth * weights[i],
  }));
  return { rows, fields: { cost: total(rows.map((row) => row.product)), optimal, ...changes } };
}

const chain = { kind, weights: [4, 3, 6, 9], tree: [[['A', 'B'], 'C'], 'D'] };
const level = {
  ...chain,
  tree: [
    ['A', 'B'],
    ['C', 'D'],
  ],
};
const withCost = (code: string, cost: number) => ({
  code,
  problem: chain,
  score: 5 / 6,
  answer: sheetFor(chain, [3, 3, 2, 1], true, { cost }),
});
const right = sheetFor(chain, [3, 3, 2, 1], true, { cost: 41 });

/** Someone who has not read the tree cannot tell whether it is optimal, and tosses a coin. */
const guessing = (guess) => (problem, random) =>
  sheetFor(
    problem,
    problem.weights.map((_, leaf) => guess(leaf, problem, random)),
    random.pick([true, false]),
  );
/** Compares the cost that the depths lead to with the least one. */
const following = (rule) => (problem) => {
  const depths = depthsOf(problem).map(rule);
  const cost = total(depths.map((depth, leaf) => depth * problem.weights[leaf]));
  return sheetFor(problem, depths, cost <= leastCost(problem));
};
const withProducts = (productOf) => (problem) => {
  const { rows, fields } = following((depth) => depth)(problem);
  const own = rows.map((row, i) => ({ ...row, product: productOf(problem.weights[i], row.depth) }));
  return { rows: own, fields: { ...fields, cost: total(own.map((row) => row.product)) } };
};

function leastCost({ weights, tree }): number {
  const k = arityOf(tree);
  const pool = [...weights];
  while ((pool.length - 1) % (k - 1) !== 0) pool.push(0);
  let cost = 0;
  while (pool.length > 1) {
    pool.push(total(pool.sort((a, b) => a - b).splice(0, k)));
    cost += pool.at(-1);
  }
  return cost;
}

/** The leaves, heaviest first. */
export const byWeight = ({ weights }) =>
  [...weights.keys()].sort((a, b) => weights[b] - weights[a]);

export const oracle: Oracle = {
  varieties: [
    { optimal: 'yes', ties: 'some' },
    { optimal: 'no', k: 3, ties: 'none' },
    { numbers: 'probabilities', size: 5 },
    { k: 4, size: 30, min: 0, max: 900 },
  ],
  small: (random) => {
    const weights = times(random.between(2, 6), () => random.between(0, 4));
    let nodes: unknown[] = weights.map((_, index) => nameOf(index));
    while (nodes.length > 1) {
      nodes = random.shuffled(nodes);
      nodes.push(nodes.splice(0, random.pick([1, 2, 2, 2, 2, 3])));
    }
    return { kind, weights, tree: nodes[0] };
  },
  optimum: ({ weights, tree }) => leastMergeCost(weights, arityOf(tree)),
  legalAnswers: (problem) => {
    const { rows, fields } = sheetFor(problem, depthsOf(problem), true);
    fields.optimal = fields.cost === oracle.optimum(problem);
    const unnamed = rows.map(({ depth, product }) => ({ depth, product }));
    return [rows, rows.toReversed(), unnamed].map((table) => ({ rows: table, fields }));
  },
  cases: [
    {
      code: 'wrong-depth',
      problem: chain,
      answer: sheetFor(chain, [3, 3, 3, 1], false),
      score: 5 / 6,
      byCells: 11 / 12,
    },
    {
      code: 'depth-from-one',
      problem: chain,
      answer: sheetFor(chain, [4, 4, 3, 2], true),
      score: 0.5,
      byCells: 11 / 12,
    },
    {
      code: 'depth-one-short',
      problem: chain,
      answer: sheetFor(chain, [2, 2, 1, 0], true),
      score: 0.5,
      byCells: 11 / 12,
    },
    {
      code: 'wrong-product',
      problem: chain,
      answer: { ...right, rows: right.rows.with(1, { symbol: 'B', depth: 3, product: 8 }) },
      score: 11 / 12,
    },
    withCost('root-weight-as-cost', 22),
    withCost('average-not-total', 1.91),
    withCost('unweighted-cost', 9),
    withCost('depth-from-one', 64),
    withCost('wrong-cost', 43),
    {
      code: 'not-optimal',
      problem: level,
      answer: sheetFor(level, [2, 2, 2, 2], true),
      score: 5 / 6,
    },
    {
      code: 'is-optimal',
      problem: chain,
      answer: sheetFor(chain, [3, 3, 2, 1], false),
      score: 5 / 6,
    },
  ],
  layouts: [{ k: 3 }],
  guessers: {
    'depths 2, 3, 2, 3': guessing((leaf) => 2 + (leaf % 2)),
    'every depth 2': guessing(() => 2),
    'every depth 3': guessing(() => 3),
    'depths 1, 2, 3 and on': guessing((leaf) => leaf + 1),
    '2 or 3 by a coin': guessing((_leaf, _problem, random) => random.between(2, 3)),
    'the weights as products, and no depths': ({ weights }) => ({
      rows: weights.map((product) => ({ product })),
      fields: { cost: total(weights), optimal: true },
    }),
  },
  wrongRules: {
    'counts from 1': following((depth) => depth + 1),
    'leaves out an edge': following((depth) => depth - 1),
    'counts levels from the bottom': following((depth, _, all) => Math.max(...all) - depth),
    'counts levels from the bottom, from 1': following(
      (depth, _, all) => Math.max(...all) - depth + 1,
    ),
    'adds weight and depth': withProducts((weight, depth) => weight + depth),
    'multiplies by one more than the depth': withProducts((weight, depth) => weight * (depth + 1)),
  },
  pattern: (problem) => String(byWeight(problem).map((leaf) => depthsOf(problem)[leaf])),
};
