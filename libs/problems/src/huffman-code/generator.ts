import { at, type Candidate, equal, type Generator, type Random, sum, times } from '#engine';
import * as z from 'zod';
import { spelled } from '../common/codewords.js';
import { drawWeights, weightOptionsShape, weightPlan } from '../common/draw-weights.js';
import { runHuffman } from '../common/huffman.js';
import { defaultNames } from '../common/names.js';
import { MAX_SIZE, toJson } from '../common/numbers.js';
import { aritySchema } from '../common/weights.js';
import { checkedWidth, fixedWidthSchema, leastWidth } from './problem.js';

/** With fewer weights than these, by k, the same few codeword lengths fit most variants. */
const VARIED_SIZES: Record<number, number> = { 2: 12, 3: 16 };
const USUAL_RANGE = 98;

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
  })
  .transform(({ fixedWidth, messageLength, ...options }) => {
    const { k, ties, min = 1, max = min + USUAL_RANGE } = options;
    // Above k = 2, either default size needs dummies.
    const small = k === 2 ? 7 : Math.max(8, 2 * k);
    const varied = VARIED_SIZES[k] ?? small;
    // Many weights, or many light ones, need a wide range if no two weights or sums may tie.
    const hasRoomFor = (size: number): boolean => ties !== 'none' || max - min >= size ** 2 / 2;
    const fits = hasRoomFor(varied) && leastWidth(varied, k) <= (fixedWidth ?? Infinity);
    const plan = weightPlan(options, fits ? varied : small);
    plan.max = Math.max(plan.max, max);
    plan.favoursLight = hasRoomFor(plan.size) && (ties !== 'none' || plan.size <= varied);
    checkedWidth(fixedWidth, plan.size, k, 'options.fixedWidth');
    return { plan, fixedWidth, messageLength };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw({ plan, fixedWidth, messageLength }: Options, random: Random): Candidate | string {
  const { size, k } = plan;
  const weights = drawWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const { cost, merges } = runHuffman(weights, k);
  const width = leastWidth(size, k);
  if (width > 1 && equal(sum(weights).mul(width), cost)) {
    return 'a fixed-length code would be optimal. Widen the range.';
  }
  return {
    problem: {
      weights: weights.map(toJson),
      ...(k !== 2 && { k }),
      ...(fixedWidth && { fixedWidth }),
      ...(messageLength && { message: drawMessage(size, messageLength, random) }),
    },
    // The merges are the work. Trees of one height would nearly all have the same lengths.
    shape: merges.length,
    effort: sum(weights).valueOf(),
  };
}

/** Every symbol comes once before any comes twice, so messages take about the same work. */
function drawMessage(size: number, length: number, random: Random): string {
  const symbols = random.shuffled(defaultNames(size));
  const message = times(length, (place) => at(symbols, place % size));
  return spelled(random.shuffled(message), symbols);
}
