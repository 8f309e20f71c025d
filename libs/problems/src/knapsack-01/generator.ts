import { at, type Candidate, type Generator, integer, invalidProblem, type Random } from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, itemPlan } from '../common/draw-items.js';
import { goodsToJson, type Knapsack } from '../common/items.js';
import { fractionalValue, greedyValues, runGreedy } from './greedy.js';
import { checkCells, MAX_CELLS } from './problem.js';
import { emptyRow, fillTable, sameEntries, type Scaled, scaled, totalValue } from './table.js';
import { WRONG_RULES } from './wrong-rules.js';

export const optionsSchema = z
  .strictObject({
    ...itemOptionsShape({ size: 5, least: 2, ratios: 'any' }),
    capacity: z
      .int()
      .min(2, 'Greedy cannot lose with a capacity below 2.')
      .optional()
      .describe(
        'About half the weight of all items if left out, or the most that the table allows',
      ),
  })
  .transform(({ capacity: given, ...options }) => {
    const plan = itemPlan(options, 5);
    const { size, min, max } = plan;
    const half = Math.max(Math.floor((size * (min + max)) / 4), max + 1);
    const capacity = given ?? Math.min(half, Math.floor(MAX_CELLS / size) - 1);
    checkCells(size, capacity, 'options.capacity');
    if (capacity <= min) {
      const reason = `No item leaves room for another in a capacity of ${capacity}. Lower min.`;
      throw invalidProblem('options', reason);
    }
    if (min === max) {
      throw invalidProblem('options.max', 'Greedy cannot lose if all items weigh the same.');
    }
    return { plan: { ...plan, max: Math.min(max, capacity) }, capacity };
  });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw({ plan, capacity }: Options, random: Random): Candidate | string {
  const fitting = Math.ceil((2 * capacity) / (plan.min + plan.max));
  const items = drawItems(plan, random, Math.min(plan.size, fitting + 1));
  const sack = { items, capacity: integer(capacity) };
  const inUnits = scaled(sack);
  const greedy = totalValue(runGreedy(inUnits));
  const isLongEnough = plan.size > 3;
  if (isLongEnough && totalValue(runGreedy(inUnits, 'stop')) === greedy) {
    return 'nothing would fit after the first item that greedy skips. Change the range or the capacity.';
  }
  const table = fillTable(inUnits);
  const best = at(at(table, -1), capacity);
  if (best === greedy || (greedyValues(inUnits)?.has(best) ?? true)) {
    return 'greedy would not lose. Change the range or the capacity.';
  }
  const hidden = isLongEnough && hiddenMisconception(sack, inUnits, table, best);
  if (hidden) return `a student who ${hidden} would be right. Change the range or the capacity.`;
  return {
    problem: { items: items.map(goodsToJson), capacity },
    shape: capacity,
    effort: Number(best),
  };
}

function hiddenMisconception(
  sack: Knapsack,
  { pieces, limit }: Scaled,
  table: ReturnType<typeof fillTable>,
  best: bigint,
): string | undefined {
  if (fractionalValue(sack).equals(best)) return 'takes part of an item';
  return WRONG_RULES.find(({ nextRow }) =>
    pieces.every((piece, index) =>
      sameEntries(nextRow(table[index - 1] ?? emptyRow(limit), piece), at(table, index)),
    ),
  )?.habit;
}
