import { at, type Candidate, type Generator, type Random } from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, itemPlan } from '../../common/draw-items.js';
import { byRatio, compareRatios, goodsToJson, type Item } from '../../common/items.js';
import { listedTiesSchema } from '../../common/listed-ties.js';

/** A narrow range of weights may allow no clear split, and then any will do. */
const TRIES_FOR_A_CLEAR_SPLIT = 80;
/** With this much of the split item left out, a small slip does not look like taking it whole. */
const LEAST_LEFT_OUT = 3;

export const optionsSchema = z
  .strictObject({
    ...itemOptionsShape({ size: 6, least: 1, ratios: 'whole' }),
    tieBreak: listedTiesSchema,
  })
  .transform(({ tieBreak, ...options }) => ({ ...itemPlan(options, 10), tieBreak }));
type Plan = z.infer<typeof optionsSchema>;

export const generator: Generator<Plan> = { draw, size: (plan) => plan.size };

/** Half of the items fit whole, and the next one fits in part. */
function draw(plan: Plan, random: Random): Candidate | string {
  const wholeCount = plan.size >> 1;
  const tries = plan.size > 4 && plan.size <= 40 ? TRIES_FOR_A_CLEAR_SPLIT : 1;
  for (let tried = 1; ; tried++) {
    const items = drawItems(plan, random, wholeCount + 1);
    const order = byRatio(items);
    const weights = order.map((item) => item.weight.valueOf());
    const splitWeight = at(weights, wholeCount);
    if (splitWeight < 2 && tried < tries) continue;
    if (splitWeight < 2) return 'an item of weight 1 cannot be split into whole parts. Raise max.';
    const lightestLeftOut = Math.min(...weights.slice(wholeCount + 1));
    const [least, most] = [lightestLeftOut + 1, splitWeight - LEAST_LEFT_OUT];
    const part = least <= most ? random.between(least, most) : random.between(1, splitWeight - 1);
    if (tried < tries && !(least <= most && isClearSplit(order, wholeCount, part))) continue;

    const taken = weights.slice(0, wholeCount).concat(part);
    const values = taken.map(
      (weight, i) => (at(order, i).value.valueOf() * weight) / at(weights, i),
    );
    return {
      problem: {
        items: items.map(goodsToJson),
        capacity: total(taken),
        ...(plan.tieBreak === 'listed' && { tieBreak: plan.tieBreak }),
      },
      shape: wholeCount,
      effort: total(values),
    };
  }
}

/**
 * The split item ties with no other, no item fills the last room exactly, and none is so heavy that
 * picking it by mistake would crowd out two rows.
 */
function isClearSplit(order: readonly Item[], wholeCount: number, part: number): boolean {
  const weights = order.map((item) => item.weight.valueOf());
  const lastThreeRows = part + total(weights.slice(wholeCount - 2, wholeCount));
  return (
    order.filter((item) => compareRatios(item, at(order, wholeCount)) === 0).length === 1 &&
    weights.slice(wholeCount).every((weight) => weight !== part && weight < lastThreeRows)
  );
}

function total(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}
