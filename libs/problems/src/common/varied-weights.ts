// Evenly spread weights nearly always have one shape of optimal tree, which could be learnt by
// heart. So the shape is drawn first, and then weights that fit it. The search makes many tries for
// each variant, so it works on plain whole numbers.
import { at, type Exact, type Random, times } from '#engine';
import { repeatOne, type WeightPlan, weightsIfTiesFit } from './draw-weights.js';
import { dummyCount, mergeCount } from './huffman.js';

/** A larger tree has so many shapes that a random mix of heavy and light leaves is enough. */
const MOST_MERGES = 20;
const SHAPES_TRIED = 8;
/** Weights to draw for one shape. A fifth of them is enough to see that the range does not allow it. */
const WORK_PER_SHAPE = 1000;
const WORK_TO_FIT = 200;

/** What a kind wants of its weights. */
export interface Wishes {
  /** Whether an optimal tree may have leaves at these depths. */
  allows?: (depths: readonly number[]) => boolean;
  /** How far weights, heaviest first, are from the best. 0 ends the search. */
  shortfallOf?: (descending: readonly number[], leastCost: number) => number;
}

/**
 * In random order. Each shape of optimal tree that the range allows has about the same chance.
 * Undefined if no try fits the plan, as in a narrow range without ties: use `drawWeights` then.
 */
export function drawVariedWeights(
  plan: WeightPlan,
  random: Random,
  { allows = () => true, shortfallOf = () => 0 }: Wishes,
): Exact[] | undefined {
  const { size, k } = plan;
  const isLarge = mergeCount(size, k) > MOST_MERGES;
  let best: { weights?: Exact[]; shortfall: number } = { shortfall: Infinity };
  for (let shape = 0; shape < SHAPES_TRIED; shape++) {
    const depths = isLarge ? times(size, () => random.between(1, 3)) : drawDepths(size, k, random);
    if (!allows(depths)) continue;
    for (let work = 0, limit = WORK_TO_FIT; work < limit; work += size) {
      const drawn = drawAround(depths, plan, random);
      if (at(drawn, 0) > plan.max || at(drawn, -1) < plan.min) continue;
      const cost = drawn.reduce((total, weight, leaf) => total + weight * at(depths, leaf), 0);
      const least = leastCost(drawn, k);
      if (!isLarge && cost > least) continue;
      limit = WORK_PER_SHAPE;
      const shortfall = shortfallOf(drawn, least);
      if (shortfall >= best.shortfall) continue;
      const weights = weightsIfTiesFit(random.shuffled(drawn), plan);
      if (typeof weights === 'string') continue;
      if (shortfall === 0) return weights;
      best = { weights, shortfall };
    }
  }
  return best.weights;
}

/** The depths of a tree's leaves, in ascending order. Every such list is as likely. */
function drawDepths(size: number, k: number, random: Random): number[] {
  // Each inner node but the root and its first child goes beside the one before, or a level down.
  const inner = [1];
  for (let node = 1; node < mergeCount(size, k); node++) {
    const beside = node > 1 && random.between(0, 1) === 0 ? (inner.pop() ?? 0) : 0;
    if (beside === k * at(inner, -1)) return drawDepths(size, k, random);
    inner.push(beside + 1);
  }
  return inner
    .flatMap((count, level) => times(k * count - (inner[level + 1] ?? 0), () => level + 1))
    .slice(0, size);
}

/** Heaviest first. A leaf gets about a k-th of the share of one that is a level higher. */
function drawAround(depths: readonly number[], plan: WeightPlan, random: Random): number[] {
  const { size, k, min, max, parts, ties } = plan;
  const shares = depths.map((depth) => random.between(50, 150) / k ** depth);
  const allShares = shares.reduce((total, share) => total + share);
  // All shapes get about the same total, and it leaves room for the heaviest leaf of a steep one.
  const ranges = Math.min(size / 2, Math.max(2, (2 * k) / 3, size / (2.5 * k)));
  // Without ties, each weight is raised by its rank at the end, which keeps the light ones apart.
  const rise = ties === 'none' ? 1 : 0;
  const spare = parts
    ? parts - size - (rise * size * (size - 1)) / 2
    : ((max - min - rise * (size - 1)) * ranges * random.between(94, 106)) / 100;
  // Rounding the running total keeps the sum of probabilities exact.
  let [reached, given] = [0, 0];
  const drawn = shares.map((share) => {
    reached += share;
    const extra = Math.round((spare * reached) / allShares) - given;
    given += extra;
    return min + extra;
  });
  if (ties === 'some') repeatOne(drawn, parts !== undefined, random);
  return drawn.sort((a, b) => b - a).map((weight, rank) => weight + rise * (size - 1 - rank));
}

function leastCost(descending: readonly number[], k: number): number {
  const leaves = [...descending];
  const sums: number[] = [];
  let cost = 0;
  for (let take = k - dummyCount(leaves.length, k); leaves.length + sums.length > 1; take = k) {
    let merged = 0;
    while (take-- > 0) {
      const isLeafNext = (leaves.at(-1) ?? Infinity) <= (sums[0] ?? Infinity);
      merged += (isLeafNext ? leaves.pop() : sums.shift()) ?? 0;
    }
    sums.push(merged);
    cost += merged;
  }
  return cost;
}
