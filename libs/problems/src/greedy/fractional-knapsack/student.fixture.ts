import { format, max, min, ZERO } from '#engine';
import { exact, named } from '../../common/items.fixture.js';

export const highestRatio = (a, b) => b.value.mul(a.weight).compare(a.value.mul(b.weight));

/**
 * Works the table as a student would, going on from whatever they wrote. Each habit gets the number
 * that a careful student would write and its context, and returns the one written instead.
 */
export function workTable(problem, habits = {}) {
  const { order = (items) => items.toSorted(highestRatio), listsAll = false } = habits;
  const rows = [];
  let room = exact(problem.capacity);
  let total = ZERO;
  for (const item of order(named(problem))) {
    if (room.lte(0) && item.weight.gt(0) && !listsAll) continue;
    const context = { step: rows.length, item, room, total };
    const as = (habit, right, more = {}) =>
      habits[habit]?.(right, { ...context, ...more }) ?? right;
    if (habits.skips?.(context)) continue;
    const ratio = item.weight.gt(0) ? as('ratio', item.value.div(item.weight)) : undefined;
    const taken = as('taken', min(item.weight, max(room, ZERO)));
    const isWhole = taken.equals(item.weight) && !habits.multiplies;
    const gain = as('gain', isWhole ? item.value : taken.mul(ratio), { taken });
    room = as('capacityLeft', room.sub(taken));
    total = as('value', total.add(gain), { gain });
    rows.push({
      item: item.name,
      ...(ratio && { ratio: format(ratio) }),
      taken: format(as('takenShown', taken)),
      capacityLeft: format(room),
      value: format(total),
    });
  }
  return { rows, fields: { value: format(total) } };
}

const tooHeavy = ({ item, room }) => item.weight.gt(room);
const trueGain = (_gain, { item, taken }) => item.value.mul(taken).div(item.weight);

/** Each misconception, under the code that names it. */
export const MISCONCEPTIONS = {
  'highest-value-first': { order: (items) => items.toSorted((a, b) => b.value.compare(a.value)) },
  'lightest-first': { order: (items) => items.toSorted((a, b) => a.weight.compare(b.weight)) },
  'lowest-ratio-first': { order: (items) => items.toSorted((a, b) => highestRatio(b, a)) },
  'inverted-ratio': {
    order: (items) => items.toSorted(highestRatio).reverse(),
    ratio: (ratio) => ratio.inverse(),
    gain: trueGain,
  },
  'stopped-before-fraction': {
    order: (items) => items.toSorted(highestRatio).slice(0, items.length >> 1),
  },
  'skipped-for-whole': { skips: tooHeavy },
  'over-capacity': { taken: (_taken, { item }) => item.weight },
  'fraction-for-weight': { takenShown: (taken, { item }) => taken.div(item.weight) },
  'whole-value-for-part': { gain: (_gain, { item }) => item.value },
  'value-not-accumulated': { value: (_value, { gain }) => gain },
};
