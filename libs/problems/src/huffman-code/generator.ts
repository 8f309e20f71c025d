import {
  at,
  type Candidate,
  equal,
  type Exact,
  type Generator,
  type Random,
  sorted,
  sum,
  times,
} from '#engine';
import * as z from 'zod';
import { spelled } from '../common/codewords.js';
import { drawWeights, weightOptionsShape, weightPlan } from '../common/draw-weights.js';
import { dummyCount, type HuffmanRun, runHuffman } from '../common/huffman.js';
import { defaultNames } from '../common/names.js';
import { MAX_SIZE, toJson } from '../common/numbers.js';
import { costAtDepths, leafDepths } from '../common/tree.js';
import { aritySchema } from '../common/weights.js';
import { checkedWidth, fixedWidthSchema, leastWidth } from './problem.js';
import { fiveAgainstTopDown } from './five-weights.js';
import { topDownLengths } from './top-down.js';

/** Weights to draw, over all tries, in search of a set that shows up every misconception. */
const SEARCH_WORK = 600;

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
    // Above k = 2, the default size always needs dummies.
    const plan = weightPlan(options, options.k === 2 ? 7 : Math.max(8, 2 * options.k));
    checkedWidth(fixedWidth, plan.size, plan.k, 'options.fixedWidth');
    return { plan, fixedWidth, messageLength };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => Math.max(plan.size, 100) };

interface DrawnCode {
  weights: Exact[];
  run: HuffmanRun;
  /** One bit for each misconception that would go unnoticed, the commonest highest. */
  hidden: number;
}

/**
 * A short or narrow list cannot show up every misconception, so the best of some tries is taken.
 * What it hides is part of the shape, which holds every variant to what the options usually allow.
 */
function draw({ plan, fixedWidth, messageLength }: Options, random: Random): Candidate | string {
  const { size, k } = plan;
  let best: DrawnCode | undefined;
  let refusal = '';
  for (let work = 0; work < SEARCH_WORK && best?.hidden !== 0; work += size) {
    const weights = fiveAgainstTopDown(plan, random) ?? drawWeights(plan, random);
    const candidate = typeof weights === 'string' ? weights : assess(weights, k);
    if (typeof candidate === 'string') refusal = candidate;
    else if (!best || candidate.hidden < best.hidden) best = candidate;
  }
  if (!best) return refusal;
  return {
    problem: {
      weights: best.weights.map(toJson),
      ...(k !== 2 && { k }),
      ...(fixedWidth && { fixedWidth }),
      ...(messageLength && { message: drawMessage(size, messageLength, random) }),
    },
    shape: `${Math.max(...leafDepths(best.run.tree))} ${best.hidden}`,
    effort: best.run.cost.valueOf(),
  };
}

function assess(weights: Exact[], k: number): DrawnCode | string {
  const run = runHuffman(weights, k);
  const depths = leafDepths(run.tree);
  const width = leastWidth(weights.length, k);
  const fixedCost = sum(weights).mul(width);
  if (width > 1 && equal(fixedCost, run.cost)) {
    return 'a fixed-length code would be optimal. Widen the range.';
  }
  const descending = sorted(weights).toReversed();
  const unpadded = dummyCount(weights.length, k) > 0 && runHuffman(weights, k, k);
  const hides = [
    k === 2 &&
      topDownLengths(descending).some((lengths) =>
        equal(costAtDepths(descending, lengths), run.cost),
      ),
    unpadded && [run.cost, fixedCost].some((cost) => equal(cost, unpadded.cost)),
    // A fixed-length code would have most of its rows right.
    2 * depths.filter((depth) => depth === width).length > weights.length,
    mayReadBackwards(depths, k),
    // Counting 000, 001, … down the table might be only its last codeword short of optimal.
    depths.slice(0, -1).every((depth) => depth === width),
  ];
  return {
    weights,
    run,
    hidden: hides.reduce<number>((bits, hide) => 2 * bits + (hide ? 1 : 0), 0),
  };
}

/**
 * Whether some code of these lengths might also be prefix-free when written backwards. A full tree
 * allows that only if Σ length × k^−length is a whole number, the degree of a maximal bifix code,
 * and only a flat one does if it has a codeword of one digit.
 * With dummies it depends on the student's labels, which no choice of weights can settle.
 */
function mayReadBackwards(depths: readonly number[], k: number): boolean {
  if (dummyCount(depths.length, k) > 0) return false;
  if (depths.includes(1)) return depths.length === k;
  const [base, height] = [BigInt(k), BigInt(Math.max(...depths))];
  const degree = depths.reduce(
    (total, depth) => total + BigInt(depth) * base ** (height - BigInt(depth)),
    0n,
  );
  return degree % base ** height === 0n;
}

/** Every symbol comes once before any comes twice, so messages take about the same work. */
function drawMessage(size: number, length: number, random: Random): string {
  const symbols = random.shuffled(defaultNames(size));
  const message = times(length, (place) => at(symbols, place % size));
  return spelled(random.shuffled(message), symbols);
}
