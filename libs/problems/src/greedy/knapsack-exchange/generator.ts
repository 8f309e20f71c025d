import { at, type Candidate, type Generator, integer, type Random } from '#engine';
import * as z from 'zod';
import { drawItems, itemOptionsShape, type ItemPlan, itemPlan } from '../../common/draw-items.js';
import { goodsToJson, type Item } from '../../common/items.js';
import { Load, rankItems } from './load.js';

/** Up to here, variants need exactly the same number of exchanges. */
const SMALL = 12;
/** With fewer items, or a narrow range of weights, there may be no telling load. Then any will do. */
const FEWEST_FOR_A_TELLING_LOAD = 8;
const ITEM_SETS_TRIED = 25;
const PACKINGS_TRIED = 30;

export const optionsSchema = z
  .strictObject(itemOptionsShape({ size: 8, least: 2, ratios: 'whole' }))
  .transform((options) => itemPlan(options, 10));

export const generator: Generator<ItemPlan> = { draw, size: (plan) => plan.size };

interface Drawn {
  items: Item[];
  capacity: number;
  load: number[];
  best: number[];
  isTelling: boolean;
}

function draw(plan: ItemPlan, random: Random): Candidate | string {
  const { size } = plan;
  const tries = size >= FEWEST_FOR_A_TELLING_LOAD && size <= SMALL ? ITEM_SETS_TRIED : 1;
  let drawn = drawLoad(plan, random);
  for (let tried = 1; tried < tries && !drawn.isTelling; tried++) drawn = drawLoad(plan, random);
  const { items, capacity, load, best } = drawn;
  const ranked = rankItems(items);
  const exchanges = new Load(ranked, load.map(integer)).exchangesLeft();
  if (exchanges < Math.min(Math.ceil(size / 2), 3)) {
    return 'the load would take too few exchanges. Use more items, or fewer ties.';
  }
  const bestValue = ranked.reduce(
    (all, item) => all + item.ratio.valueOf() * at(best, item.place),
    0,
  );
  return {
    problem: { items: items.map(goodsToJson), capacity, load },
    shape: size <= SMALL ? exchanges : 0,
    effort: size <= SMALL ? bestValue : exchanges,
  };
}

/**
 * The load is what someone gets who packs in a careless order, so only one item is split. Few such
 * loads expose every wrong rule, and it is far quicker to look for one here than to have the others
 * refused.
 */
function drawLoad(plan: ItemPlan, random: Random): Drawn {
  const items = drawItems(plan, random);
  const weights = items.map((item) => item.weight.valueOf());
  const values = items.map((item) => item.value.valueOf());
  const weight = weights.reduce((a, b) => a + b);
  const capacity = random.between(Math.ceil(0.4 * weight), Math.floor(0.6 * weight + 0.5));
  const orderBy = (key: (place: number) => number): number[] =>
    [...items.keys()].sort((a, b) => key(b) - key(a));
  const order = orderBy((place) => at(values, place) / at(weights, place));
  const best = packed(weights, order, capacity);
  // Going by value or by weight must end more than one exchange, which moves two items, from the best.
  const isTellingSet = [
    orderBy((place) => at(values, place)),
    orderBy((place) => -at(weights, place)),
  ]
    .map((other) => packed(weights, other, capacity))
    .every((other) => other.filter((amount, place) => amount !== best[place]).length > 2);
  for (let tried = 1; ; tried++) {
    const load = packed(weights, random.shuffled(order), capacity);
    // Items that stay in and out catch the student who swaps all that is inside for all outside.
    const isTelling =
      isTellingSet &&
      load.some((amount, place) => amount > 0 && amount === best[place]) &&
      load.some((amount, place) => amount === 0 && best[place] === 0) &&
      meetsBothLimits(order.map((place) => at(best, place) - at(load, place)));
    if (isTelling || !isTellingSet || tried === PACKINGS_TRIED) {
      return { items, capacity, load, best, isTelling };
    }
  }
}

/** The weight taken of each item, when as much as fits is taken of each in the order given. */
function packed(weights: readonly number[], order: readonly number[], capacity: number): number[] {
  const load = weights.map(() => 0);
  let room = capacity;
  for (const place of order) room -= load[place] = Math.min(at(weights, place), room);
  return load;
}

/**
 * Whether an item twice has more to go out than the next has room for, and twice the other way round.
 * `changes` has what each item must gain or lose, highest ratio first.
 */
function meetsBothLimits(changes: readonly number[]): boolean {
  const ins = changes.filter((change) => change > 0);
  const outs = changes.flatMap((change) => (change < 0 ? -change : [])).reverse();
  return countOverflows(outs, ins) >= 2 && countOverflows(ins, outs) >= 2;
}

/** How often an amount is too much for the room in hand, if each is moved whole. */
function countOverflows(amounts: readonly number[], rooms: readonly number[]): number {
  let [overflows, index, used] = [0, 0, 0];
  for (const amount of amounts) {
    const room = rooms[index] ?? Infinity;
    used += amount;
    if (used > room) overflows++;
    if (used >= room) [index, used] = [index + 1, 0];
  }
  return overflows;
}
