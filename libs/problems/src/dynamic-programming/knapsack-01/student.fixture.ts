import { times } from '#engine';
import { defaultName } from '../../common/names.js';

const rightEntry = ({ above, capacity, weight, value }) =>
  capacity < weight ? above[capacity] : Math.max(above[capacity], above[capacity - weight] + value);

/** The value that greedy gets from the items in this order. */
export function greedyInOrder(items, capacity, stops = false) {
  let total = 0;
  for (const { weight, value } of items) {
    if (weight <= capacity) [capacity, total] = [capacity - weight, total + value];
    else if (stops) break;
  }
  return total;
}

export const highestRatio = (a, b) => b.value * a.weight - a.value * b.weight;

/** Fills in the table by `entry`, and reads the value and the items off that table. */
export function workTable({ items, capacity: limit }, entry = (_cell, right) => right) {
  const table = [times(limit + 1, () => 0)];
  items.forEach((item, step) => {
    const row = [];
    for (let capacity = 0; capacity <= limit; capacity++) {
      const cell = { ...item, step, capacity, row, above: table[step], items };
      row.push(entry(cell, rightEntry(cell)));
    }
    table.push(row);
  });
  const chosen = [];
  for (let step = items.length - 1, room = limit; step >= 0; step--) {
    if (table[step + 1][room] === table[step][room] || items[step].weight > room) continue;
    chosen.push(defaultName(step));
    room -= items[step].weight;
  }
  const weightless = items.filter((item) => item.weight === 0);
  const ranked = items.filter((item) => item.weight > 0).sort(highestRatio);
  return {
    rows: table.slice(1).map((best, step) => ({ item: defaultName(step), best })),
    fields: {
      value: table.at(-1)[limit],
      chosen,
      greedyValue: greedyInOrder([...weightless, ...ranked], limit),
    },
  };
}

export const whereItFits = (rule) => (cell) =>
  cell.capacity < cell.weight ? cell.above[cell.capacity] : rule(cell);

/** Each wrong recurrence, under the code that names it. */
export const MISCONCEPTIONS = {
  'item-used-twice': whereItFits(({ above, row, capacity, weight, value }) =>
    Math.max(above[capacity], row[capacity - weight] + value),
  ),
  'always-takes': whereItFits(
    ({ above, capacity, weight, value }) => above[capacity - weight] + value,
  ),
  'room-left-unused': whereItFits(({ above, capacity, value }) => Math.max(above[capacity], value)),
};

/** These are named only when they give most of the table. */
export const NEAR_MISSES = {
  'exact-fit-missed': ({ above, capacity, weight }, right) =>
    capacity === weight ? above[capacity] : right,
  'zero-if-too-heavy': ({ capacity, weight }, right) => (capacity < weight ? 0 : right),
  'greedy-entries': ({ items, step, capacity }) =>
    greedyInOrder(items.slice(0, step + 1).sort(highestRatio), capacity),
  'most-valuable-first': ({ items, step, capacity }) =>
    greedyInOrder(
      items.slice(0, step + 1).sort((a, b) => b.value - a.value),
      capacity,
    ),
};

const taking = (valueOf) =>
  whereItFits((cell) => Math.max(cell.above[cell.capacity], valueOf(cell)));

/** Wrong recurrences that the kind does not declare. */
export const UNKNOWN_RULES = {
  'looks one column too far left': taking(
    ({ above, capacity, weight, value }) => (above[capacity - weight - 1] ?? 0) + value,
  ),
  'looks one column too far right': taking(
    ({ above, capacity, weight, value }) => above[capacity - weight + 1] + value,
  ),
  'always looks one column left': taking(
    ({ above, capacity, value }) => above[capacity - 1] + value,
  ),
  'adds to the entry straight above': taking(
    ({ above, capacity, value }) => above[capacity] + value,
  ),
  'adds the weight': taking(({ above, capacity, weight }) => above[capacity - weight] + weight),
  'takes the smaller': whereItFits(({ above, capacity, weight, value }) =>
    Math.min(above[capacity], above[capacity - weight] + value),
  ),
  'takes the item only if it beats the entry above alone': whereItFits(
    ({ above, capacity, weight, value }) =>
      value > above[capacity] ? above[capacity - weight] + value : above[capacity],
  ),
  'compares with the entry to the left': whereItFits(({ above, row, capacity, weight, value }) =>
    Math.max(row[capacity - 1], above[capacity - weight] + value),
  ),
  'packs the items in the order given': ({ items, step, capacity }) =>
    greedyInOrder(items.slice(0, step + 1), capacity),
  'packs the lightest first': ({ items, step, capacity }) =>
    greedyInOrder(
      items.slice(0, step + 1).sort((a, b) => a.weight - b.weight),
      capacity,
    ),
};
