import {
  add,
  compare,
  equal,
  type Exact,
  isRoundingOf,
  isZero,
  type Mistake,
  mistake,
  ONE,
  say,
  subtract,
  UNRELATED,
} from '#engine';
import { isWeightless, worth } from '../../common/items.js';
import { mostThatFits, type PickStep, type RatedItem, type State } from './state.js';

export function wrongPick({ queue, room }: State, item: RatedItem): Mistake {
  const fits = ({ weight }: RatedItem): boolean => compare(weight, room) <= 0;
  const bestThatFits = fits(item) ? queue.items.find(fits) : undefined;
  if (bestThatFits && compare(bestThatFits.ratio, item.ratio) <= 0) {
    return mistake(
      'skipped-for-whole',
      () => `${item.name} fits whole, but part of an item with a higher ratio is worth more.`,
    );
  }
  return higherRatioLeft(item);
}

function higherRatioLeft({ name }: RatedItem): Mistake {
  return mistake('not-best-ratio', () => `An item with a higher ratio than ${name} is still left.`);
}

export function wrongName(written: string): Mistake {
  return mistake('wrong-name', () => `The numbers in this row are not those of ${written}.`);
}

export function wrongRatio(written: Exact, ratio: Exact, { move, left }: PickStep): Mistake {
  if (left.item !== move.name) return UNRELATED;
  if (!isZero(ratio) && isRoundingOf(written, ratio.inverse())) {
    return mistake(
      'inverted-ratio',
      () => say`${written} is weight ÷ value. The ratio is value ÷ weight.`,
    );
  }
  return mistake('wrong-ratio', () => {
    const isClose = compare(written.sub(ratio).abs().mul(20), ONE) <= 0;
    const advice = isClose ? ' Round to the nearest, to 2 decimal places or more.' : '';
    return say`${move.value} ÷ ${move.weight} is not ${written}.${advice}`;
  });
}

export function wrongTaken(written: Exact, _taken: Exact, step: PickStep): Mistake {
  const { state, move, left } = step;
  const { name, weight } = move;
  const most = mostThatFits(state, move);
  const youTake = (code: string, end: () => string): Mistake =>
    mistake(code, () => say`You take ${written} of ${name}, ${end()}.`);
  if (left.item !== name) return UNRELATED;
  if (!isZero(written) && isRoundingOf(written, isWeightless(move) ? ONE : most.div(weight))) {
    return mistake(
      'fraction-for-weight',
      () =>
        say`${written} is the fraction of ${name} that you take. This column asks for its weight.`,
    );
  }
  if (compare(written, weight) > 0) {
    return youTake('wrong-taken', () => say`but it weighs only ${weight}`);
  }
  if (compare(written, most) > 0) return youTake('over-capacity', () => 'which is more than fits');
  if (isZero(move.value) && state.queue.size > 0) return higherRatioLeft(move);
  if (isZero(written) && !equal(most, weight)) return partMayBeTaken(move);
  return youTake('wrong-taken', () => 'but more of it fits');
}

export function wrongFraction(written: Exact, fraction: Exact, { move, left }: PickStep): Mistake {
  if (left.item !== move.name) return UNRELATED;
  if (equal(written, ONE) && compare(fraction, ONE) < 0) {
    return mistake('over-capacity', () => `You take all of ${move.name}, which is more than fits.`);
  }
  if (isZero(written) && compare(fraction, ONE) < 0) return partMayBeTaken(move);
  return mistake('wrong-fraction', () =>
    equal(written, left.taken)
      ? say`${written} is the weight that you take. This column asks for the fraction of ${move.name}.`
      : say`${written} is not the weight taken divided by the weight of ${move.name}.`,
  );
}

function partMayBeTaken({ name }: RatedItem): Mistake {
  return mistake(
    'stopped-before-fraction',
    () => `${name} does not fit whole, but you may take part of it.`,
  );
}

export function wrongGain(written: Exact, _gain: Exact, { move }: PickStep): Mistake {
  return equal(written, move.value)
    ? mistake(
        'whole-value-for-part',
        () => say`${written} is the whole value of ${move.name}, but not all of it goes in.`,
      )
    : mistake('wrong-gain', () => say`What you take of ${move.name} is not worth ${written}.`);
}

export function wrongCapacity(written: Exact, _room: Exact, { move }: PickStep): Mistake {
  return mistake(
    'wrong-capacity',
    () =>
      say`The capacity before this row, minus what you take of ${move.name}, is not ${written}.`,
  );
}

export function wrongValue(written: Exact, _value: Exact, step: PickStep): Mistake {
  const { state, move, left } = step;
  const isRatioRight = isWeightless(move) || isRoundingOf(left.ratio, move.ratio);
  const isWeightRight =
    equal(left.taken, mostThatFits(state, move)) &&
    equal(left.capacityLeft, subtract(state.room, left.taken));
  // A row whose ratio, weight and value are each wrong in their own way is no slip.
  if (!isRatioRight && !isWeightRight) return UNRELATED;
  if (
    compare(left.taken, move.weight) < 0 &&
    equal(written, add(state.value.written, move.value))
  ) {
    const share = isZero(left.taken) ? 'none' : 'only part';
    return mistake(
      'whole-value-for-part',
      () => say`${written} counts the whole value of ${move.name}, but ${share} of it goes in.`,
    );
  }
  if (!isZero(state.value.written) && isRoundingOf(written, worth(move, left.taken))) {
    return mistake(
      'value-not-accumulated',
      () => say`${written} is this row's value alone. Add it to the running value so far.`,
    );
  }
  return mistake(
    'wrong-value',
    () => say`The value so far plus what you take of ${move.name} is not ${written}.`,
  );
}
