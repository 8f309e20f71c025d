import { at, type Exact, isZero, ratio, ZERO } from '#engine';
import type { Goods } from '../../common/items.js';
import { type Comparison, type Instance, rowsIn } from './heuristic.js';
import {
  compareRuns,
  everyRun,
  leastBy,
  type Progress,
  ranksOf,
  scaled,
  scaleFor,
} from './tie-breaks.js';

export type KnapsackRule = 'highest-value' | 'lightest' | 'best-ratio';

/** An item in units so small that even a part of it has a whole value. */
interface ScaledItem {
  weight: bigint;
  value: bigint;
  price: bigint;
}

interface Load extends Progress {
  /** What the items that are taken whole leave of the capacity. */
  room: bigint;
}

const PREFERENCES: Record<KnapsackRule, (a: ScaledItem, b: ScaledItem) => number> = {
  'highest-value': (a, b) => Number(b.value - a.value),
  lightest: (a, b) => Number(a.weight - b.weight),
  'best-ratio': (a, b) => Number(b.price - a.price),
};

export function runKnapsack(
  rule: KnapsackRule,
  isFractional: boolean,
  instance: Instance,
): Comparison {
  const { items, capacity, weightScale, valueScale } = inWholeUnits(instance);
  const rows = [...items.keys()];
  const take = ({ uses, room, value }: Load, row: number): Load => {
    const item = at(items, row);
    return item.weight <= room
      ? { uses: uses | (1 << row), room: room - item.weight, value: value + item.value }
      : { uses: uses | (1 << row), room, value: value + item.price * room, split: row };
  };
  // What weighs nothing always fits, whenever its turn comes.
  const start = rows
    .filter((row) => at(items, row).weight === 0n)
    .reduce(take, { uses: 0, room: capacity, value: 0n });
  const options = ({ uses, room }: Load): number[] =>
    rows.filter(
      (row) => !(uses & (1 << row)) && (isFractional ? room > 0n : at(items, row).weight <= room),
    );
  const loadsBy = (ranks: number[]): Load[] =>
    everyRun({ start, options, take, rank: (row) => at(ranks, row) });

  // Split items are best taken by price, with ties in any order. Whole ones must all be tried.
  const byPrice = ranksOf(items, PREFERENCES['best-ratio']).map(
    (rank, row) => rank * rows.length + row,
  );
  const optimal = leastBy(
    loadsBy(isFractional ? byPrice : rows.map(() => 0)),
    ({ value }) => -value,
  );
  const loads = loadsBy(ranksOf(items, PREFERENCES[rule]));
  return compareRuns(loads, optimal, valueScale, ({ uses, room, split }) => {
    if (split === undefined) return { description: `takes ${rowsIn(uses, instance)}` };
    const whole = uses & ~(1 << split);
    const share = ratio(room, at(items, split).weight).toFraction();
    return {
      description: `takes ${whole ? `${rowsIn(whole, instance)} plus ` : ''}${share} of ${rowsIn(1 << split, instance)}`,
      part: { index: split, weight: ratio(room, weightScale) },
    };
  });
}

export function itemsOf({ rows }: Instance): Goods[] {
  return rows.map(({ numbers }) => ({ weight: at(numbers, 0), value: at(numbers, 1) }));
}

function inWholeUnits(instance: Instance): {
  items: ScaledItem[];
  capacity: bigint;
  weightScale: bigint;
  valueScale: bigint;
} {
  const goods = itemsOf(instance);
  const priceOf = ({ weight, value }: Goods): Exact => (isZero(weight) ? ZERO : value.div(weight));
  const weightScale = scaleFor([instance.given, ...goods.map(({ weight }) => weight)]);
  const priceScale = scaleFor(goods.flatMap((item) => [priceOf(item), item.value]));
  const valueScale = weightScale * priceScale;
  const items = goods.map((item) => ({
    weight: scaled(item.weight, weightScale),
    value: scaled(item.value, valueScale),
    price: scaled(priceOf(item), priceScale),
  }));
  return { items, capacity: scaled(instance.given, weightScale), weightScale, valueScale };
}
