import { format, min, sum } from '#engine';
import { exact, named } from '../../common/items.fixture.js';

/** The items of a problem, each with its ratio and the weight of it in the load. */
export const stockOf = (problem) =>
  named(problem).map((item, index) => ({
    ...item,
    ratio: item.weight.gt(0) ? item.value.div(item.weight) : undefined,
    held: exact(problem.load[index]),
  }));

export const valueOf = (stock) =>
  sum(stock.map(({ ratio, held, value }) => (ratio ? ratio.mul(held) : value)));

/** Every item inside with every other item outside, whatever their ratios. */
export const possiblePairs = (stock) =>
  stock.flatMap((out) =>
    stock
      .filter((into) => into !== out && out.held.gt(0) && into.held.lt(into.weight))
      .map((into) => [out, into]),
  );

export const legalPairs = (stock) =>
  stock.flatMap((out) =>
    stock
      .filter((into) => out.held.gt(0) && into.held.lt(into.weight) && into.ratio?.gt(out.ratio))
      .map((into) => [out, into]),
  );

export const pairsWhere = (wants) => (stock) =>
  possiblePairs(stock).filter(([out, into]) => wants(out, into));

const gap = ([out, into]) => into.ratio.sub(out.ratio);
const widest = (pairs) => pairs.reduce((a, b) => (gap(b).gt(gap(a)) ? b : a));
export const narrowest = (pairs) => pairs.reduce((a, b) => (gap(b).lt(gap(a)) ? b : a));

/**
 * Exchanges as a student would, going on from whatever they wrote. Each habit gets the number that
 * a careful student would write and its context, and returns the one written instead.
 */
export function workTable(problem, habits = {}) {
  const stock = stockOf(problem);
  const rows = [];
  let value = habits.start?.(valueOf(stock)) ?? valueOf(stock);
  const pairsOf = habits.pairs ?? legalPairs;
  for (let pairs = pairsOf(stock); pairs.length > 0; pairs = pairsOf(stock)) {
    const step = rows.length;
    if (step === habits.stopsAfter) break;
    const [out, into] = habits.pick?.(pairs, { step, stock }) ?? widest(pairs);
    const as = (habit, right, more = {}) =>
      habits[habit]?.(right, { step, out, into, ...more }) ?? right;
    const amount = as('amount', min(out.held, into.weight.sub(into.held)));
    const gain = as('gain', amount.mul(into.ratio.sub(out.ratio)), { amount });
    value = as('value', value.add(gain), { gain });
    out.held = out.held.sub(amount);
    into.held = into.held.add(amount);
    rows.push({
      out: out.name,
      in: into.name,
      amount: format(amount),
      gain: format(gain),
      value: format(value),
    });
  }
  return { rows, fields: { value: format(value) } };
}

/** Each misconception, under the code that names it. */
export const MISCONCEPTIONS = {
  'more-than-loaded': { amount: (_amount, { into }) => into.weight.sub(into.held) },
  'more-than-outside': { amount: (_amount, { out }) => out.held },
  'loss-ignored': { gain: (_gain, { amount, into }) => amount.mul(into.ratio) },
  'gain-per-unit': { gain: (_gain, { out, into }) => into.ratio.sub(out.ratio) },
  'whole-values': { gain: (_gain, { out, into }) => into.value.sub(out.value) },
  'value-not-accumulated': { value: (_value, { gain }) => gain },
};
