import {
  at,
  equal,
  type Exact,
  integer,
  invalidProblem,
  type Random,
  ratio,
  sorted,
  times,
} from '#engine';
import * as z from 'zod';
import { dummyCount, runHuffman } from './huffman.js';
import { MAX_SIZE } from './numbers.js';
import { titled } from './titles.js';

const MAX_DRAWN = 1_000_000_000;

export const tiesSchema = z
  .enum(['none', 'some', 'any'])
  .default('any')
  .meta(
    titled('Ties', {
      none: 'No ties',
      some: 'Always a tie that offers a choice',
      any: 'As they fall',
    }),
  );

/** The options of every weight-based kind. Pass what they parse to `weightPlan`. */
export const weightOptionsShape = {
  size: z
    .int()
    .min(2, 'With fewer than 2 weights there is no step to take.')
    .max(MAX_SIZE, 'A problem has at most 1,000 weights.')
    .optional()
    .describe('How many weights'),
  min: z
    .int()
    .min(0)
    .max(MAX_DRAWN)
    .optional()
    .describe('The least weight; 1 if left out')
    .meta({ title: 'Minimum' }),
  max: z
    .int()
    .min(1)
    .max(MAX_DRAWN)
    .optional()
    .describe('The greatest weight; grows with size if left out')
    .meta({ title: 'Maximum' }),
  numbers: z
    .enum(['integers', 'probabilities'])
    .optional()
    .describe('Integers (the default), or decimals that add up to 1')
    .meta(
      titled('Weights are', {
        integers: 'Whole numbers',
        probabilities: 'Decimals that add up to 1',
      }),
    ),
  ties: tiesSchema.describe('none: no two weights or sums are equal. some: a tie offers a choice'),
};

export interface WeightPlan {
  size: number;
  k: number;
  min: number;
  max: number;
  ties: z.infer<typeof tiesSchema>;
  /** Set for probabilities, which are drawn as this many equal parts. */
  parts?: number;
}

type WeightOptions = z.infer<z.ZodObject<typeof weightOptionsShape>> & { k?: number };

/** Fills in the defaults, and refuses what plainly cannot be met. */
export function weightPlan(options: WeightOptions, defaultSize: number): WeightPlan {
  const { size = defaultSize, k = 2, ties, min = 1 } = options;
  if (options.numbers === 'probabilities') {
    if (options.min !== undefined || options.max !== undefined) {
      throw invalidProblem('options', 'Probabilities add up to 1, so leave out min and max.');
    }
    let parts = 100;
    while (parts < (ties === 'none' ? size ** 3 / 6 : 8 * size)) parts *= 10;
    return { size, k, ties, min: 1, max: parts, parts };
  }
  const { max = min + Math.max(29, 4 * size - 3) } = options;
  if (max < min)
    throw invalidProblem('options.max', `It is ${max}, below the least weight ${min}.`);
  if (ties === 'none' && max - min + 1 < size) {
    const reason = `${size} different weights do not fit between ${min} and ${max}`;
    throw invalidProblem('options', `${reason}. Widen the range, or allow ties.`);
  }
  return { size, k, ties, min, max };
}

/** One try, in random order. A string says why it was no good. */
export function drawWeights(plan: WeightPlan, random: Random): Exact[] | string {
  const { size, ties, parts } = plan;
  const drawn = parts ? drawParts(size, parts, random) : drawIntegers(plan, random);
  if (ties === 'some') repeatOne(drawn, parts !== undefined, random);
  if (drawn.some((value) => value < plan.min)) return 'a weight would fall below the least.';
  return weightsIfTiesFit(drawn, plan);
}

/** The weights that whole numbers stand for, or why their ties are not as planned. */
export function weightsIfTiesFit(drawn: readonly number[], plan: WeightPlan): Exact[] | string {
  const { k, ties, parts } = plan;
  const weights = drawn.map((n) => (parts ? ratio(BigInt(n), BigInt(parts)) : integer(n)));
  if (ties === 'none' && hasTie(weights, k)) {
    return 'some weight always equals another, or a sum. Widen the range, or allow ties.';
  }
  if (ties === 'some' && !offersChoice(weights, k)) {
    return 'no tie offers a choice of what to merge. Use more weights, or set ties to "any".';
  }
  return weights;
}

function drawParts(size: number, parts: number, random: Random): number[] {
  const cuts = [0, ...random.distinct(size - 1, 1, parts - 1).sort((a, b) => a - b), parts];
  return times(size, (index) => at(cuts, index + 1) - at(cuts, index));
}

function drawIntegers(plan: WeightPlan, random: Random): number[] {
  const { size, min, max, ties } = plan;
  if (ties !== 'none') return times(size, () => random.between(min, max));
  return random.shuffled(clearOfSums(random.distinct(size, min, max), plan, random));
}

/** Redraws each weight that a sum would equal. By luck alone, a long list is never free of ties. */
function clearOfSums(drawn: number[], { k, max }: WeightPlan, random: Random): number[] {
  const weights = new Set(drawn);
  const used = new Set(drawn);
  const pool = drawn.sort((a, b) => a - b);
  const insert = (value: number): void => {
    const place = pool.findIndex((other) => other > value);
    pool.splice(place < 0 ? pool.length : place, 0, value);
    used.add(value);
  };
  for (let take = k - dummyCount(pool.length, k); pool.length > 1; take = k) {
    const picked = pool.splice(0, take);
    const sum = picked.reduce((total, value) => total + value);
    for (let tries = 0; tries < 20 && weights.has(sum) && pool.includes(sum); tries++) {
      const other = random.between(at(picked, -1) + 1, max);
      if (used.has(other)) continue;
      pool.splice(pool.indexOf(sum), 1);
      weights.delete(sum);
      weights.add(other);
      insert(other);
    }
    insert(sum);
  }
  return [...weights];
}

export function repeatOne(drawn: number[], keepsTotal: boolean, random: Random): void {
  const [source = 0, copy = 0, spare] = random.shuffled([...drawn.keys()]);
  if (keepsTotal && spare === undefined) return;
  if (keepsTotal && spare !== undefined) {
    drawn[spare] = at(drawn, spare) + at(drawn, copy) - at(drawn, source);
  }
  drawn[copy] = at(drawn, source);
}

/** Every weight and sum is picked once, in ascending order, so ties stand side by side. */
function hasTie(weights: readonly Exact[], k: number): boolean {
  const picks = sorted(runHuffman(weights, k).merges.flatMap((merge) => merge.picked));
  return picks.some((value, index) => index > 0 && equal(value, at(picks, index - 1)));
}

/** Some merge takes one of two equal weights and leaves the other for the next. */
function offersChoice(weights: readonly Exact[], k: number): boolean {
  const { merges } = runHuffman(weights, k);
  return merges.some(({ picked, sum }, index) => {
    const next = merges[index + 1]?.picked[0];
    return next !== undefined && equal(next, at(picked, -1)) && !equal(next, sum);
  });
}
