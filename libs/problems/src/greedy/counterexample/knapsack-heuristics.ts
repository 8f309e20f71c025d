import { add, at, compare, type Exact, isNegative, max, min, sum, times, ZERO } from '#engine';
import { compareRatios, type Goods } from '../../common/items.js';
import { knapsackDrawing } from '../../common/knapsack-drawing.js';
import { type Heuristic, rowName, type Run, takes } from './heuristic.js';
import { itemsOf, type KnapsackRule, runKnapsack } from './knapsack-runs.js';

interface KnownInstance {
  insight: string;
  /** Weights and values from `low` to `high`, which are at least 2 apart. */
  make: (low: number, high: number) => { rows: number[][]; capacity: number };
}

export const KNAPSACK_ORDERS: Record<
  KnapsackRule,
  { words: string; order: (a: Goods, b: Goods) => number }
> = {
  'highest-value': { words: 'highest value first', order: (a, b) => compare(b.value, a.value) },
  lightest: { words: 'lightest first', order: (a, b) => compare(a.weight, b.weight) },
  'best-ratio': {
    words: 'highest value per weight first',
    order: (a, b) => compareRatios(b, a),
  },
};

// prettier-ignore
const KNOWN_INSTANCES: Record<KnapsackRule | 'highest-value, fractional', KnownInstance> = {
  'highest-value': {
    insight: 'The most valuable item blocks two lighter ones that are worth more together.',
    make: (low, high) => ({ rows: [[low + 1, high], [low, high - 1], [low, high - 1]], capacity: 2 * low }),
  },
  'highest-value, fractional': {
    insight: 'The most valuable item fills the knapsack, while a much lighter one is worth nearly as much.',
    make: (low, high) => ({ rows: [[high, high], [low, high - 1]], capacity: high }),
  },
  lightest: {
    insight: 'The lightest item is worth little, and takes the room of a valuable one.',
    make: (low, high) => ({ rows: [[low, low], [low + 1, high]], capacity: low + 1 }),
  },
  'best-ratio': {
    insight: 'The item with the best ratio leaves room that nothing else can use.',
    make: (low, high) => ({ rows: [[low, high - 1], [high, high]], capacity: high }),
  },
};

export function knapsackHeuristic(heuristic: KnapsackRule, isFractional: boolean): Heuristic {
  const isSpecial = isFractional && heuristic === 'highest-value';
  const { insight, make } = KNOWN_INSTANCES[isSpecial ? 'highest-value, fractional' : heuristic];
  const { words, order } = KNAPSACK_ORDERS[heuristic];
  return {
    columns: ['weight', 'value'],
    given: 'capacity',
    takes: ['fractional'],
    divides: isFractional,
    setting: isFractional
      ? `To fill a knapsack with the most value when items may be split, a heuristic takes them ${words}, and fills the last room with part of the first that does not fit.`
      : `To fill a knapsack with the most value when items are taken whole or not at all, a heuristic takes them ${words}, skipping any that does not fit.`,
    conventions: [
      'You choose the capacity. A load may weigh exactly as much.',
      'No number may be negative. An item that weighs nothing is always taken.',
    ],
    measure: 'the total value',
    noun: 'items',
    insight,
    needs: { rows: make(1, 3).rows.length, floor: 1, width: 2 },
    construct: (size, low, high) => {
      const { rows, capacity } = make(low, high);
      // Heavy items of little value come last in every order, so they can pad.
      const padding = (index: number): number[] => [high, low + (index % (high - low - 1))];
      return { rows: times(size, (index) => rows[index] ?? padding(index)), given: capacity };
    },
    checkRow: (numbers) => {
      const column = isNegative(at(numbers, 0)) ? 'weight' : 'value';
      return numbers.some(isNegative)
        ? { column, reason: `A ${column} cannot be negative.` }
        : undefined;
    },
    checkInstance: ({ given }) =>
      isNegative(given) ? 'A capacity cannot be negative.' : undefined,
    run: (instance) => runKnapsack(heuristic, isFractional, instance),
    recompute: (instance) => ({
      greedy: packInOrder(itemsOf(instance).sort(order), instance.given, isFractional),
      optimal: (isFractional ? dualBound : bestWhole)(itemsOf(instance), instance.given),
    }),
    draw: (title, instance, run, done) =>
      knapsackDrawing(
        title,
        instance.given,
        itemsOf(instance)
          .slice(0, done)
          .map((goods, index) => ({
            item: { ...goods, name: rowName(index) },
            taken: takenOf(run, goods, index),
            change: index === done - 1 ? 'current' : undefined,
          })),
      ),
  };
}

function takenOf(run: Run, { weight }: Goods, index: number): Exact | undefined {
  if (run.part?.index === index) return run.part.weight;
  return takes(run, index) ? weight : undefined;
}

function packInOrder(items: readonly Goods[], capacity: Exact, isFractional: boolean): Exact {
  let [room, total] = [capacity, ZERO];
  for (const { weight, value } of items) {
    if (compare(weight, room) <= 0) [room, total] = [room.sub(weight), add(total, value)];
    else if (isFractional) return add(total, value.mul(room).div(weight));
  }
  return total;
}

function bestWhole([first, ...rest]: readonly Goods[], room: Exact): Exact {
  if (!first) return ZERO;
  const without = bestWhole(rest, room);
  if (compare(first.weight, room) > 0) return without;
  return max(without, add(first.value, bestWhole(rest, room.sub(first.weight))));
}

/** At any price per weight, the room's price plus the items' surplus bounds every load. */
function dualBound(items: readonly Goods[], capacity: Exact): Exact {
  const boundAt = (price: Exact): Exact =>
    sum([
      price.mul(capacity),
      ...items.map(({ weight, value }) => max(ZERO, value.sub(price.mul(weight)))),
    ]);
  return [ZERO, ...items.map(({ weight, value }) => value.div(weight))].map(boundAt).reduce(min);
}
