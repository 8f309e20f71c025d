import {
  equal,
  type Exact,
  isRoundingOf,
  isZero,
  leastCommonMultiple,
  max,
  min,
  ONE,
  type Step,
  ZERO,
} from '#engine';
import { isWeightless, type Item, type Knapsack, ratioOf } from '../../common/items.js';
import { RunningValue } from '../../common/running-value.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import type { Row } from './problem.js';

export interface RatedItem extends Item {
  /** 0 for an item of weight 0, which has none. */
  ratio: Exact;
  /** Its weight times `State.scale`. Whole numbers are much quicker to add than fractions. */
  units: bigint;
}

export interface State {
  /** The items without a row so far that have both a weight and a value. */
  queue: SortedQueue<RatedItem>;
  /** The others without a row. Their rows may come anywhere. */
  unranked: readonly RatedItem[];
  room: Exact;
  value: RunningValue;
  /** The common denominator of the weights. */
  scale: bigint;
}

export type PickStep = Step<State, RatedItem, Row>;

export function startState(
  { items, capacity }: Knapsack,
  order: (a: RatedItem, b: RatedItem) => number,
): State {
  const scale = items.reduce((common, { weight }) => leastCommonMultiple(common, weight.d), 1n);
  const rated = items.map(({ name, weight, value }) => {
    const ratio = ratioOf({ weight, value }) ?? ZERO;
    return { name, weight, value, ratio, units: (weight.n * scale) / weight.d };
  });
  const ranked = rated.filter((item) => !isZero(item.ratio));
  return {
    queue: SortedQueue.of(ranked, order),
    unranked: rated.filter((item) => isZero(item.ratio)),
    room: capacity,
    value: RunningValue.exactly(ZERO),
    scale,
  };
}

export function mostThatFits({ room }: State, item: Item): Exact {
  return min(item.weight, max(room, ZERO));
}

/** An item of weight 0 is always taken whole. */
export function fractionOf({ move, left }: PickStep): Exact {
  return equal(left.taken, move.weight) || isWeightless(move) ? ONE : left.taken.div(move.weight);
}

/** The weight that the rest of the row goes on from. After a wrong fraction, it is that fraction's. */
export function weightTaken(step: PickStep): Exact {
  const { move, left } = step;
  return isRoundingOf(left.fraction, fractionOf(step))
    ? left.taken
    : move.weight.mul(left.fraction);
}

/** Items of weight 0 that have a value. They are taken even if the knapsack is full. */
export function freeItems({ unranked }: State): RatedItem[] {
  return unranked.filter((item) => isWeightless(item) && !isZero(item.value));
}

/** One for each item that will still add value. */
export function rowsLeft(state: State): number {
  const { queue, room, scale } = state;
  let rows = freeItems(state).length;
  let unitsLeft = (room.s * room.n * scale + room.d - 1n) / room.d;
  for (const { units } of queue.items) {
    if (unitsLeft <= 0n) break;
    unitsLeft -= units;
    rows++;
  }
  return rows;
}
