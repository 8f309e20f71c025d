import {
  at,
  compare,
  type Candidate,
  type Generator,
  integer,
  type Random,
  sum,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, type ItemPlan, itemPlan } from '../common/draw-items.js';
import { fillInOrder, goodsToJson, type Item, worth } from '../common/items.js';
import { toJson } from '../common/numbers.js';
import { type Exchange, type Load, loadAfter, Market } from './market.js';

/** Up to here, variants need exactly the same number of exchanges. */
const SMALL = 12;

export const optionsSchema = z
  .strictObject(itemOptionsShape({ size: 5, least: 2, ratios: 'whole' }))
  .transform((options) => itemPlan(options, 10));

export const generator: Generator<ItemPlan> = { draw, size: (plan) => plan.size };

/** The load is what someone gets who packs in a careless order, so only one item is split. */
function draw(plan: ItemPlan, random: Random): Candidate | string {
  const { size } = plan;
  const items = drawItems(plan, random);
  const weight = sum(items.map((item) => item.weight)).valueOf();
  const capacity = integer(random.between(Math.ceil(0.4 * weight), Math.floor(0.6 * weight + 0.5)));
  const packing = random.shuffled(items);
  const taken = fillInOrder(packing, capacity);
  const amounts = new Map(packing.map((item, index) => [item, at(taken, index)]));
  const load = items.map((item) => amounts.get(item) ?? ZERO);

  const market = new Market(items);
  const route = market.directRoute(load);
  if (route.length < Math.min(Math.ceil(size / 2), 3)) {
    return 'the load would take too few exchanges. Use more items, or fewer ties.';
  }
  const hidden =
    size > 3 &&
    (hiddenMisconception(market, load, route) ??
      hiddenMisconception(market, load, market.directRoute(load, 'smallest')));
  if (hidden) return `a student who ${hidden} would get the right table. Widen the range.`;
  const gain = sum(route.map((exchange) => market.gain(exchange)));
  return {
    problem: { items: items.map(goodsToJson), capacity: toJson(capacity), load: load.map(toJson) },
    shape: size <= SMALL ? route.length : 0,
    effort: size <= SMALL ? valueOf(items, load) + gain.valueOf() : route.length,
  };
}

function valueOf(items: readonly Item[], load: Load): number {
  return items.reduce((total, item, i) => total + worth(item, at(load, i)).valueOf(), 0);
}

function hiddenMisconception(
  market: Market,
  start: Load,
  route: readonly Exchange[],
): string | undefined {
  const { items } = market;
  let load = start;
  let isOutLeft = false;
  let isInLeft = false;
  for (const exchange of route) {
    load = loadAfter(load, exchange);
    isOutLeft ||= market.holds(load, exchange.out);
    isInLeft ||= market.lacks(load, exchange.in);
  }
  if (!isOutLeft) return 'always takes all of an item out';
  if (!isInLeft) return 'always puts all of an item in';
  if (route.every(({ amount }) => amount.equals(1))) return 'gives the gain per unit of weight';
  const isByValue = route.every(
    (pair) => compare(at(items, pair.in).value, at(items, pair.out).value) > 0,
  );
  return isByValue ? 'compares values in place of ratios' : undefined;
}
