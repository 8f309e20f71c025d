import {
  add,
  at,
  compare,
  type Candidate,
  equal,
  type Exact,
  type Generator,
  integer,
  isZero,
  type Random,
  sorted,
} from '#engine';
import * as z from 'zod';
import { defaultSize } from '../../common/default-size.js';
import {
  drawWeights,
  weightOptionsShape,
  type WeightPlan,
  weightPlan,
} from '../../common/draw-weights.js';
import { defaultNames } from '../../common/names.js';
import { writeTree } from '../../common/nested-tree.js';
import { MAX_SIZE, toJson } from '../../common/numbers.js';
import { costAtDepths, leafDepths } from '../../common/tree.js';
import { drawShape } from './shape.js';

const LEAST_DEFAULT_SIZE = 8;
const DEFAULT_SIZE = 12;
/** From this size a tree has two deepest pairs, so that deepest need not mean siblings. */
const TWO_PAIRS_FROM = 7;

export const optionsSchema = z
  .strictObject({
    ...weightOptionsShape,
    size: z
      .int()
      .min(4, 'Two swaps take at least 4 symbols.')
      .max(MAX_SIZE, 'A problem has at most 1,000 weights.')
      .optional()
      .describe('How many symbols'),
    ties: weightOptionsShape.ties.describe(
      'none: all weights differ. some: a tie offers a choice of the two lightest symbols',
    ),
  })
  .transform((options) =>
    weightPlan(options, defaultSize(options, DEFAULT_SIZE, LEAST_DEFAULT_SIZE)),
  );

export const generator: Generator<WeightPlan> = { draw, size: (plan) => plan.size };

/**
 * The lightest symbols start above the deepest leaves, so any legal answer has two swaps and both
 * save something. The highest leaves hold the heaviest, so the drawing does not show which to move.
 */
function draw(plan: WeightPlan, random: Random): Candidate | string {
  const weights = drawExchangeWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const second = at(sorted(weights), 1);
  if (isZero(second)) return 'the two lightest weigh 0, so contracting changes nothing. Raise min.';
  const byWeight = random
    .shuffled([...weights.keys()])
    .sort((a, b) => compare(at(weights, a), at(weights, b)));
  const light = byWeight.filter((symbol) => compare(at(weights, symbol), second) <= 0);

  const shape = drawShape(plan.size, plan.size >= TWO_PAIRS_FROM ? 2 : 1, random);
  const depths = leafDepths(shape);
  const height = Math.max(...depths);
  const places = random.shuffled([...depths.keys()]).sort((a, b) => at(depths, a) - at(depths, b));
  // A swap across one level would hide a forgotten depth, so only one such place may be used.
  const high = places.filter((place) => at(depths, place) < height - 1);
  if (high.length + 1 < light.length || depths[at(places, light.length - 1)] === height) {
    return 'too many symbols tie for lightest to keep them all above the deepest leaves. Use more symbols, or a wider range.';
  }
  const onTop = Math.max(0, Math.min(2, high.length - light.length));
  const lightPlaces = random
    .shuffled(places.slice(onTop, Math.max(high.length, light.length)))
    .slice(0, light.length);
  if (onTop === 2 && Math.abs(at(lightPlaces, 0) - at(lightPlaces, 1)) === 1) {
    return 'the lightest symbols stand side by side, where taking leaves in order would find them.';
  }
  const taken = new Set(lightPlaces);
  const free = places.filter((place) => !taken.has(place));
  const order = [...lightPlaces, ...random.shuffled(free.slice(2)), ...free.slice(0, 2)];
  const occupants = new Map(byWeight.map((symbol, rank) => [at(order, rank), symbol]));
  const tree = shape.map((node) => ({ ...node, leaf: occupants.get(node.leaf ?? -1) }));
  return {
    problem: { weights: weights.map(toJson), tree: writeTree(tree, defaultNames(plan.size)) },
    shape: `${height} ${onTop}`,
    effort: costAtDepths(weights, leafDepths(tree)).valueOf(),
  };
}

/** Ties among sums do not matter here, since nothing is merged. */
function drawExchangeWeights(plan: WeightPlan, random: Random): Exact[] | string {
  const { size, min, max, ties, parts } = plan;
  if (ties === 'none' && !parts) return random.distinct(size, min, max).map(integer);
  const drawn = drawWeights({ ...plan, ties: 'any' }, random);
  if (typeof drawn === 'string' || ties === 'any') return drawn;
  const weights = sorted(drawn);
  if (ties === 'none') {
    const hasTie = weights.some((weight, i) => i > 0 && equal(weight, at(weights, i - 1)));
    return hasTie ? 'two probabilities are always equal. Allow ties.' : drawn;
  }
  // The third lightest comes down to the second, and probabilities must still add up to 1.
  if (parts) weights[size - 1] = add(at(weights, -1), at(weights, 2).sub(at(weights, 1)));
  return random.shuffled(weights.with(2, at(weights, 1)));
}
