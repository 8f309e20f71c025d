import { at, integer, invalidProblem, type Random, times } from '#engine';
import * as z from 'zod';
import { tiesSchema } from './draw-weights.js';
import type { Item } from './items.js';
import { defaultName } from './names.js';
import { MAX_SIZE } from './numbers.js';
import { titled } from './titles.js';

const MAX_DRAWN = 1_000_000;

export interface ItemPlan {
  size: number;
  min: number;
  max: number;
  ratios: 'whole' | 'any';
  ties: z.infer<typeof tiesSchema>;
}

interface Defaults extends Pick<ItemPlan, 'size' | 'ratios'> {
  /** The fewest items that the kind can make a problem of. */
  least: number;
}

interface ItemOptionsShape {
  size: z.ZodDefault<z.ZodInt>;
  min: z.ZodOptional<z.ZodInt>;
  max: z.ZodOptional<z.ZodInt>;
  ratios: z.ZodDefault<z.ZodEnum<{ whole: 'whole'; any: 'any' }>>;
  ties: typeof tiesSchema;
}

/** The options of every knapsack kind. Pass what they parse to `itemPlan`. */
export function itemOptionsShape({ size, least, ratios }: Defaults): ItemOptionsShape {
  const weight = z.int().min(1).max(MAX_DRAWN).optional();
  return {
    size: z
      .int()
      .min(least, `A problem of this kind needs ${least} or more items.`)
      .max(MAX_SIZE, 'A problem has at most 1,000 items.')
      .default(size)
      .describe('How many items'),
    min: weight.describe('The least weight of an item; 2 if left out').meta({ title: 'Minimum' }),
    max: weight.describe('The greatest weight of an item').meta({ title: 'Maximum' }),
    ratios: z
      .enum(['whole', 'any'])
      .default(ratios)
      .describe('whole: every value is a multiple of its weight. any: ratios may be fractions')
      .meta(
        titled('Value per weight', { whole: 'Always a whole number', any: 'May be a fraction' }),
      ),
    ties: tiesSchema.describe('none: no two ratios are equal. some: two equal ones offer a choice'),
  };
}

/** Fills in the range of weights, which is `spread` wide unless both ends are given. */
export function itemPlan(
  options: Omit<ItemPlan, 'min' | 'max'> & { min?: number; max?: number },
  spread: number,
): ItemPlan {
  const { size, ratios, ties, min = Math.min(2, options.max ?? 2), max = min + spread } = options;
  if (max < min) {
    throw invalidProblem('options.max', `It is ${max}, below the least weight ${min}.`);
  }
  if (ties === 'some' && size < 2) throw invalidProblem('options.ties', 'A tie takes two items.');
  return { size, min, max, ratios, ties };
}

type Drawn = [weight: number, value: number];

/** One try, in random order. With ties, the equal pair is among the `tieAmong` highest ratios. */
export function drawItems(plan: ItemPlan, random: Random, tieAmong = plan.size): Item[] {
  const { size, min, max, ratios, ties } = plan;
  const topRatio = size + (ratios === 'whole' ? 6 : 2);
  const seen = new Set<number>();
  const drawOne = (): Drawn => {
    for (;;) {
      const weight = random.between(min, max);
      const value =
        ratios === 'whole'
          ? weight * random.between(2, topRatio)
          : random.between(weight + 1, weight * topRatio);
      // Equal ratios always divide to the same float, so no tie gets past this.
      if (ties !== 'any' && seen.has(value / weight)) continue;
      seen.add(value / weight);
      return [weight, value];
    }
  };
  const drawn = times(size, drawOne);
  if (ties === 'some') {
    drawn.sort(([weightA, valueA], [weightB, valueB]) => valueB / weightB - valueA / weightA);
    const place = random.between(1, Math.max(tieAmong - 1, 1));
    drawn[place] = withSameRatio(at(drawn, place - 1), plan, random);
  }
  return random.shuffled(drawn).map(([weight, value], index) => ({
    name: defaultName(index),
    weight: integer(weight),
    value: integer(value),
  }));
}

function withSameRatio([weight, value]: Drawn, { min, max }: ItemPlan, random: Random): Drawn {
  const { n, d } = integer(value).div(weight);
  const multiple = random.between(Math.ceil(min / Number(d)), Math.floor(max / Number(d)));
  return [multiple * Number(d), multiple * Number(n)];
}
