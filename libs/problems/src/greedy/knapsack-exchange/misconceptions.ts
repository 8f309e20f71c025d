import { compare, min, type Misconception } from '#engine';
import { legalPairs, type Load, pairsIn, type RankedItem } from './load.js';
import type { Exchange, Row, State } from './problem.js';

type Rule = Misconception<State, Exchange, Row>;

const BY_RATIO = 'An exchange gains only if the item that comes in has more value per weight.';
const BOTH_LIMITS = 'An exchange ends as soon as the one item is all out, or the other is all in.';
const GAIN =
  'The gain is the value of the weight that comes in, minus the value of the weight that goes out.';

/** A rule for a number is recognised on any route. Variants are made to expose it on the direct one. */
const anyLegal: Rule['choose'] = ({ load }, _earlier, row) => {
  const next = load.nextExchange();
  if (!next) return [];
  return row ? [next, ...legalPairs(load)] : [next];
};

export function misconceptions(given: Load): Rule[] {
  /** A rule for which of two items is better. It makes no table if the load already suits it. */
  const preferring = (
    code: string,
    better: string,
    order: (a: RankedItem, b: RankedItem) => number,
  ): Rule[] => {
    const bestFirst = given.ranked.toSorted(order);
    const pairs = (load: Load): Exchange[] =>
      pairsIn(load, bestFirst, (pair) => order(pair.in, pair.out) < 0);
    const choose: Rule['choose'] = ({ load }, _earlier, row) =>
      pairs(load).slice(0, row ? undefined : 1);
    const rule = { code, description: `always put in ${better}`, hint: BY_RATIO, choose };
    return pairs(given).length > 0 ? [rule] : [];
  };
  return [
    {
      code: 'more-than-outside',
      description: 'always take all of an item out',
      hint: BOTH_LIMITS,
      choose: anyLegal,
      cells: { amount: ({ state, move }) => state.load.inside(move.out) },
    },
    {
      code: 'more-than-loaded',
      description: 'always put all of an item in',
      hint: BOTH_LIMITS,
      choose: anyLegal,
      cells: { amount: ({ state, move }) => state.load.outside(move.in) },
    },
    {
      code: 'whole-weights',
      description: 'exchange the whole weight of the lighter item',
      hint: BOTH_LIMITS,
      choose: anyLegal,
      cells: { amount: ({ move }) => min(move.out.weight, move.in.weight) },
    },
    ...preferring('compared-values', 'the more valuable item', (a, b) => compare(b.value, a.value)),
    ...preferring('lighter-in', 'the lighter item', (a, b) => compare(a.weight, b.weight)),
    ...preferring('lower-ratio-in', 'the item of the lower ratio', (a, b) => b.rank - a.rank),
    {
      code: 'loss-ignored',
      description: 'count only what comes in as the gain',
      hint: GAIN,
      choose: anyLegal,
      cells: { gain: ({ move, left }) => left.amount.mul(move.in.ratio) },
    },
    {
      code: 'gain-per-unit',
      description: 'give the difference of the ratios as the gain',
      hint: GAIN,
      choose: anyLegal,
      cells: { gain: ({ move }) => move.in.ratio.sub(move.out.ratio) },
    },
    {
      code: 'whole-values',
      description: 'work out the gain from the values of the whole items',
      hint: GAIN,
      choose: anyLegal,
      cells: { gain: ({ move }) => move.in.value.sub(move.out.value) },
    },
    {
      code: 'value-not-accumulated',
      description: "write each row's gain as the value",
      hint: 'The value is what the whole load is worth after the exchange.',
      choose: anyLegal,
      cells: { value: ({ left }) => left.gain },
    },
  ];
}
