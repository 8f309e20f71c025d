import {
  compare,
  equal,
  type Exact,
  isRoundingOf,
  type Mistake,
  mistake,
  multiply,
  say,
  subtract,
  UNRELATED,
} from '#engine';
import { isWeightless } from '../../common/items.js';
import type { Load, Pair } from './load.js';
import type { ExchangeStep, Row } from './problem.js';

export function wrongPair(load: Load, { out, in: into }: Pair): Mistake & { column: 'out' | 'in' } {
  const on = (column: 'out' | 'in', code: string, text: string): ReturnType<typeof wrongPair> => ({
    ...mistake(code, () => text),
    column,
  });
  const weightless = 'weighs nothing. It stays in the load, and has no weight to exchange.';
  if (isWeightless(out)) return on('out', 'not-in-load', `${out.name} ${weightless}`);
  if (isWeightless(into)) return on('in', 'already-all-in', `${into.name} ${weightless}`);
  if (!load.holds(out)) {
    return on(
      'out',
      'not-in-load',
      `By this row, your load holds none of ${out.name} to take out.`,
    );
  }
  if (!load.lacks(into)) {
    return on('in', 'already-all-in', `By this row, your load already holds all of ${into.name}.`);
  }
  if (out.rank === into.rank) {
    const same = out === into ? 'is on both sides' : `and ${into.name} have the same ratio`;
    return on('in', 'equal-ratios', `${out.name} ${same}, so this exchange gains nothing.`);
  }
  if (compare(into.value, out.value) > 0) {
    const text = `${into.name} is worth more than ${out.name} as a whole, but less per unit of weight.`;
    return on('in', 'compared-values', text);
  }
  const text = `${into.name} has a lower ratio than ${out.name}, so this exchange loses value.`;
  return on('in', 'lower-ratio-in', text);
}

export function wrongName(written: string, _right: string, { move }: ExchangeStep): Mistake {
  if (move.misnamed === 'swapped') {
    return mistake(
      'out-and-in-swapped',
      () =>
        `Your numbers are those for taking ${move.out.name} out and putting ${move.in.name} in.`,
    );
  }
  if (!move.misnamed) return UNRELATED;
  return mistake(
    'wrong-name',
    () => `The numbers in this row are not those of an exchange with ${written}.`,
  );
}

export function wrongAmount(written: Exact, most: Exact, { state, move }: ExchangeStep): Mistake {
  const [out, into] = [move.out.name, move.in.name];
  if (compare(written, most) < 0) {
    return mistake(
      'amount-too-small',
      () =>
        say`After a weight of ${written}, some of ${out} could still be exchanged for ${into}. Exchange as much as you can.`,
    );
  }
  if (compare(written, state.load.inside(move.out)) > 0) {
    return mistake(
      'more-than-loaded',
      () => say`You take out ${written} of ${out}, but your load holds less.`,
    );
  }
  return mistake(
    'more-than-outside',
    () => say`You put in ${written} of ${into}, but less than that is left outside your load.`,
  );
}

/** Such a gain is likelier to come from a wrong formula than to belong to another pair of items. */
export function hasKnownWrongGain(pair: Pair, { amount, gain }: Row): boolean {
  return !!amount && !!gain && wrongGain(gain, pair, amount).code !== 'wrong-gain';
}

export function wrongGain(written: Exact, { out, in: into }: Pair, amount: Exact): Mistake {
  if (isRoundingOf(written, multiply(amount, into.ratio))) {
    return mistake(
      'loss-ignored',
      () =>
        say`${written} is what ${into.name} brings in. Subtract what goes out with ${out.name}.`,
    );
  }
  if (isRoundingOf(written, subtract(into.ratio, out.ratio))) {
    return mistake(
      'gain-per-unit',
      () => say`${written} is the gain for one unit of weight, not for the whole amount.`,
    );
  }
  if (equal(written, subtract(into.value, out.value))) {
    return mistake(
      'whole-values',
      () =>
        say`${written} is the difference between the whole items. Count only the weight that moves.`,
    );
  }
  return mistake(
    'wrong-gain',
    () => say`Replacing that weight of ${out.name} by ${into.name} does not gain ${written}.`,
  );
}

export function wrongValue(written: Exact, _value: Exact, { left }: ExchangeStep): Mistake {
  if (equal(written, left.gain)) {
    return mistake(
      'value-not-accumulated',
      () => say`${written} is the gain alone. Add it to what the load was worth before.`,
    );
  }
  return mistake(
    'wrong-value',
    () => say`The value before this row plus ${left.gain} is not ${written}.`,
  );
}
