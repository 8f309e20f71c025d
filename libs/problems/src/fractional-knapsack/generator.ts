import {
  add,
  at,
  compare,
  type Candidate,
  equal,
  type Generator,
  integer,
  type Random,
  sum,
} from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, type ItemPlan, itemPlan } from '../common/draw-items.js';
import { byRatio, compareRatios, goodsToJson, type Item } from '../common/items.js';
import { toJson } from '../common/numbers.js';
import type { Problem } from './problem.js';
import { stepsInOrder } from './steps.js';

export const optionsSchema = z
  .strictObject(itemOptionsShape({ size: 6, least: 1, ratios: 'whole' }))
  .transform((options) => itemPlan(options, 10));

export const generator: Generator<ItemPlan> = { draw, size: (plan) => plan.size };

/** Half of the items fit whole, and the next one fits in part. */
function draw(plan: ItemPlan, random: Random): Candidate | string {
  const wholeCount = plan.size >> 1;
  const items = drawItems(plan, random, wholeCount + 1);
  const order = byRatio(items);
  const weightOfPart = at(order, wholeCount).weight.valueOf();
  if (weightOfPart < 2) return 'an item of weight 1 cannot be split into whole parts. Raise max.';
  const part = integer(random.between(1, weightOfPart - 1));
  const capacity = add(sum(order.slice(0, wholeCount).map((item) => item.weight)), part);

  const hidden = hiddenMisconception({ items, capacity }, order);
  if (hidden) return `a student who ${hidden} would get the right value. Widen the range.`;
  const filler = order.slice(wholeCount + 1).find((item) => compare(item.weight, part) <= 0);
  if (plan.size > 3 && !(filler && compareRatios(filler, at(order, wholeCount)) < 0)) {
    return 'no item of a lower ratio fits whole in place of the split one. Widen the range.';
  }
  return {
    problem: { items: items.map(goodsToJson), capacity: toJson(capacity) },
    shape: wholeCount,
    effort: at(stepsInOrder(order, capacity), -1).value.valueOf(),
  };
}

function hiddenMisconception(problem: Problem, order: readonly Item[]): string | undefined {
  const { items, capacity } = problem;
  if (items.length < 3) return undefined;
  const best = at(stepsInOrder(order, capacity), -1).value;
  // Ties go to the higher ratio, which is the best that each wrong rule can do.
  const wrongOrders = {
    'takes the highest value first': order.toSorted((a, b) => compare(b.value, a.value)),
    'takes the lightest first': order.toSorted((a, b) => compare(a.weight, b.weight)),
    'takes the lowest ratio first': order.toReversed(),
    'takes the items as they are listed': items,
  };
  return Object.entries(wrongOrders).find(([, wrongOrder]) =>
    equal(at(stepsInOrder(wrongOrder, capacity), -1).value, best),
  )?.[0];
}
