import {
  type Candidate,
  equal,
  type Generator,
  integer,
  invalidProblem,
  type Random,
  solveRecurrence,
} from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, itemPlan } from '../../common/draw-items.js';
import { compareRatios, goodsToJson } from '../../common/items.js';
import { fractionalValue, greedyTest, runGreedy } from './greedy.js';
import { checkCells, MAX_CELLS } from './problem.js';
import { bestValues } from './recurrence.js';
import { above, wholeKnapsack } from './table.js';

/** In a longer table, the rows that only copy the one above vary too much to be held to a count. */
const MOST_COUNTED_ROWS = 12;
const ADVICE = 'Change the range or the capacity.';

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

export const generator: Generator<Options> = {
  draw,
  // A wide table is as much work as a long one, but it still needs some hundreds of tries.
  size: ({ plan, capacity }) => Math.max(plan.size, Math.min((plan.size * capacity) / 50, 100)),
};

function draw({ plan, capacity }: Options, random: Random): Candidate | string {
  const fitting = Math.ceil((2 * capacity) / (plan.min + plan.max));
  const drawn = drawItems(plan, random, Math.min(plan.size, fitting + 1));
  // Further down, the item of the lowest ratio would seldom change its row.
  const poorest = drawn.reduce((a, b) => (compareRatios(b, a) < 0 ? b : a));
  const items = [poorest, ...drawn.filter((item) => item !== poorest)];
  const sack = wholeKnapsack({ items, capacity: integer(capacity) });
  const greedy = runGreedy(sack);
  const isLongEnough = plan.size > 3;
  if (isLongEnough && runGreedy(sack, 'stop').length === greedy.length) {
    return `nothing would fit after the first item that greedy skips. ${ADVICE}`;
  }
  const isGreedyValue = greedyTest(sack) ?? (() => true);
  const { rows, fields } = solveRecurrence(bestValues({ ...sack, isGreedyValue }));
  if (isGreedyValue(fields.value)) return `greedy would not lose. ${ADVICE}`;
  if (isLongEnough && equal(fractionalValue(sack), fields.value)) {
    return `a student who takes part of an item would be right. ${ADVICE}`;
  }
  const copies = rows.filter(({ best }, row) =>
    best.every((entry, index) => equal(entry, above({ rows, row }, index))),
  );
  return {
    problem: { items: items.map(goodsToJson), capacity },
    shape: plan.size > MOST_COUNTED_ROWS ? 0 : copies.length,
    effort: fields.value.valueOf(),
  };
}
