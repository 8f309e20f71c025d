import {
  at,
  compare,
  type Candidate,
  equal,
  type Exact,
  type Generator,
  integer,
  invalidProblem,
  type Random,
  sum,
} from '#engine';
import * as z from 'zod';
import { withShuffledChildren } from '../../common/codewords.js';
import { drawWeights, weightOptionsShape, weightPlan } from '../../common/draw-weights.js';
import { runHuffman } from '../../common/huffman.js';
import { defaultNames } from '../../common/names.js';
import { writeTree } from '../../common/nested-tree.js';
import { toJson } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';
import { costAtDepths, leafDepths, type Tree } from '../../common/tree.js';
import { drawVariedWeights } from '../../common/varied-weights.js';
import { aritySchema } from '../../common/weights.js';

const RESHAPE_TRIES = 4;

export const optionsSchema = z
  .strictObject({
    ...weightOptionsShape,
    k: aritySchema.describe('The most children of a node'),
    optimal: z
      .enum(['yes', 'no', 'any'])
      .default('any')
      .describe('Whether the tree is optimal. any: about half of the variants are')
      .meta(
        titled('The tree is optimal', {
          yes: 'Always',
          no: 'Never',
          any: 'In about half of the variants',
        }),
      ),
  })
  .transform(({ optimal, ...options }) => {
    const { k, ties, max } = options;
    // Fewer leaves have too few shapes of tree, but a given range may hold no more without ties.
    const mayBeNarrow = ties === 'none' && max !== undefined;
    const plan = weightPlan(options, mayBeNarrow ? Math.max(6, 2 * k) : Math.max(7, 3 * k - 1));
    if (plan.size > plan.k) return { plan, optimal };
    if (optimal !== 'no') return { plan, optimal: 'yes' as const };
    throw invalidProblem(
      'options',
      `${plan.size} leaves all fit under the root, so the tree is always optimal. Use more than ${plan.k} weights.`,
    );
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

/** Both trees are built before the coin is tossed, so that turning a draft down favours neither. */
function draw({ plan, optimal }: Options, random: Random): Candidate | string {
  const even = drawWeights(plan, random);
  if (typeof even === 'string') return even;
  const weights = drawVariedWeights(plan, random, { allows: isUneven }) ?? even;
  const best = runHuffman(weights, plan.k);
  const rival = optimal === 'yes' ? best.tree : worseTree(weights, plan.k, best, random);
  if (!rival) return 'every tree tried is optimal. Widen the range, or set optimal to "yes".';
  const tree = optimal === 'any' ? random.pick([best.tree, rival]) : rival;
  return {
    problem: {
      weights: weights.map(toJson),
      tree: writeTree(withShuffledChildren(tree, random), defaultNames(plan.size)),
    },
    shape: plan.size,
    effort: sum(weights).valueOf(),
  };
}

/**
 * Two leaves are exchanged, or the shape is wrong while the leaves are in order, which catches a
 * student who only looks for an exchange. It has the optimal tree's height wherever it can.
 */
function worseTree(
  weights: readonly Exact[],
  k: number,
  best: { tree: Tree; cost: Exact },
  random: Random,
): Tree | undefined {
  const isWorse = (tree: Tree): boolean =>
    !equal(costAtDepths(weights, leafDepths(tree)), best.cost);
  const exchanged = withLeavesExchanged(best.tree, weights, random);
  if (exchanged && random.pick([true, false])) return exchanged;
  let lastResort: Tree | undefined;
  for (let tries = 0; tries < RESHAPE_TRIES; tries++) {
    const others = weights.map(() => integer(random.between(1, 8) ** 2));
    const shape = random.pick([runHuffman(others, k), runHuffman(others, k, k)]).tree;
    const tree = withHeaviestHighest(shape, weights);
    if (!isWorse(tree)) continue;
    if (isUneven(leafDepths(tree)) && heightOf(tree) === heightOf(best.tree)) return tree;
    lastResort = tree;
  }
  return exchanged ?? lastResort;
}

/** Whether one depth, written all the way down, would be wrong in two rows or more. */
function isUneven(depths: readonly number[]): boolean {
  const isMissedTwice = (guess: number): boolean =>
    depths.filter((depth) => depth !== guess).length > 1;
  // A depth that all leaves but one have is the depth of one of the first two.
  return depths.slice(0, 2).every(isMissedTwice);
}

function withLeavesExchanged(
  tree: Tree,
  weights: readonly Exact[],
  random: Random,
): Tree | undefined {
  const depths = leafDepths(tree);
  const leaves = random.shuffled([...weights.keys()]);
  for (const one of leaves) {
    const other = leaves.find(
      (leaf) =>
        at(depths, leaf) === at(depths, one) + 1 && !equal(at(weights, leaf), at(weights, one)),
    );
    if (other === undefined) continue;
    return relabelled(tree, (leaf) => (leaf === one ? other : leaf === other ? one : leaf));
  }
  return undefined;
}

function withHeaviestHighest(shape: Tree, weights: readonly Exact[]): Tree {
  const depths = leafDepths(shape);
  const highest = [...depths.keys()].sort((a, b) => at(depths, a) - at(depths, b));
  const heaviest = [...weights.keys()].sort((a, b) => compare(at(weights, b), at(weights, a)));
  const labels: number[] = [];
  highest.forEach((leaf, place) => (labels[leaf] = at(heaviest, place)));
  return relabelled(shape, (leaf) => at(labels, leaf));
}

function relabelled(tree: Tree, label: (leaf: number) => number): Tree {
  return tree.map((node) => (node.leaf === undefined ? node : { ...node, leaf: label(node.leaf) }));
}

function heightOf(tree: Tree): number {
  return Math.max(...leafDepths(tree));
}
