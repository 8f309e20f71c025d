import {
  at,
  type Candidate,
  equal,
  type Exact,
  type Generator,
  type Random,
  sum,
  times,
} from '#engine';
import * as z from 'zod';
import { spelled } from '../../common/codewords.js';
import {
  drawWeights,
  weightOptionsShape,
  type WeightPlan,
  weightPlan,
} from '../../common/draw-weights.js';
import { runHuffman } from '../../common/huffman.js';
import { defaultNames } from '../../common/names.js';
import { MAX_SIZE, toJson } from '../../common/numbers.js';
import { drawVariedWeights, type Wishes } from '../../common/varied-weights.js';
import { aritySchema } from '../../common/weights.js';
import { checkedWidth, fixedWidthSchema, leastWidth } from './problem.js';
import { rulesShape } from './stated-rules.js';
import { countTopDownMistakes } from './top-down.js';

/** With fewer weights than these, by k, the same few codeword lengths fit most variants. */
const VARIED_SIZES: Record<number, number> = { 2: 12, 3: 16 };
const USUAL_RANGE = 98;
/** The fewest weights on which a top-down split can miss the least cost. */
const FEWEST_TO_FAIL_ONCE = 5;
/** With fewer, it goes wrong twice on so few shapes of tree that they could be learnt by heart. */
const FEWEST_TO_FAIL_TWICE = 8;

export const optionsSchema = z
  .strictObject({
    ...weightOptionsShape,
    k: aritySchema,
    fixedWidth: fixedWidthSchema,
    messageLength: z
      .int()
      .min(1)
      .max(MAX_SIZE)
      .optional()
      .describe('Also ask to encode a message of this many symbols'),
    ...rulesShape,
  })
  .transform(({ fixedWidth, messageLength, tieBreak, zeroBranch, ...options }) => {
    const { k, ties, min = 1 } = options;
    // Above k = 2, either default size needs dummies. 4k − 2 weights take five merges.
    const small = k === 2 ? 7 : Math.max(8, 2 * k);
    const varied = VARIED_SIZES[k] ?? 4 * k - 2;
    // Many weights need a wide range if no two weights or sums may tie.
    const rangeNeeded = ties === 'none' ? varied ** 2 : 0;
    const { max = min + Math.max(USUAL_RANGE, rangeNeeded) } = options;
    // Above k = 3, more weights give more shapes only if one weight can outweigh k others.
    const isWide = 2 * (max - min) >= rangeNeeded && (k <= 3 || max >= k * min);
    const fits = isWide && leastWidth(varied, k) <= (fixedWidth ?? Infinity);
    const plan = weightPlan(options, fits ? varied : small);
    plan.max = Math.max(plan.max, max);
    checkedWidth(fixedWidth, plan.size, k, 'options.fixedWidth');
    const rules = {
      ...(tieBreak !== 'any' && { tieBreak }),
      ...(zeroBranch !== 'any' && { zeroBranch }),
    };
    return { plan, fixedWidth, messageLength, rules };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw(
  { plan, fixedWidth, messageLength, rules }: Options,
  random: Random,
): Candidate | string {
  const { size, k } = plan;
  // An even draw comes first, since it shows at little cost that the options cannot be met.
  const even = drawWeights(plan, random);
  if (typeof even === 'string') return even;
  if (isFixedLengthOptimal(even, k))
    return 'a fixed-length code would be optimal. Widen the range.';
  const varied = drawVariedWeights(plan, random, againstTopDown(plan));
  const weights = varied && !isFixedLengthOptimal(varied, k) ? varied : even;
  return {
    problem: {
      weights: weights.map(toJson),
      ...(k !== 2 && { k }),
      ...(fixedWidth && { fixedWidth }),
      ...(messageLength && { message: drawMessage(size, messageLength, random) }),
      ...rules,
    },
    // Trees of one height would nearly all have the same lengths.
    shape: size,
    effort: sum(weights).valueOf(),
  };
}

function isFixedLengthOptimal(weights: readonly Exact[], k: number): boolean {
  const width = leastWidth(weights.length, k);
  return width > 1 && equal(sum(weights).mul(width), runHuffman(weights, k).cost);
}

/** Asks for weights on which a top-down split goes wrong as often as their number allows. */
function againstTopDown({ size, k }: WeightPlan): Wishes {
  if (k > 2 || size < FEWEST_TO_FAIL_ONCE) return {};
  return {
    shortfallOf: (weights, leastCost) => {
      const mistakes = countTopDownMistakes(weights, leastCost);
      return size < FEWEST_TO_FAIL_TWICE ? Math.abs(1 - mistakes) : Math.max(0, 2 - mistakes);
    },
  };
}

/** Every symbol comes once before any comes twice, so messages take about the same work. */
function drawMessage(size: number, length: number, random: Random): string {
  const symbols = random.shuffled(defaultNames(size));
  const message = times(length, (place) => at(symbols, place % size));
  return spelled(random.shuffled(message), symbols);
}
