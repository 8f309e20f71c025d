import {
  add,
  type CellMark,
  compare,
  equal,
  type Exact,
  integer,
  isAddable,
  isRoundingOf,
  isWhole,
  multiply,
  ONE,
  subtract,
  type Trace,
  ZERO,
} from '#engine';
import { bestValue, rounded, RunningValue } from '../../common/running-value.js';
import { codes } from './codes.js';
import { gainOf, legalPairs, type Load, type Pair, pairsIn, type RankedItem } from './load.js';
import { misconceptions } from './misconceptions.js';
import {
  hasKnownWrongGain,
  wrongAmount,
  wrongGain,
  wrongName,
  wrongPair,
  wrongValue,
} from './mistakes.js';
import { ratiosBehind, withOwnRatio } from './own-ratio.js';
import type { Exchange, ExchangeStep, Fields, Problem, Row, State } from './problem.js';

/** The places to which a student may have rounded a number that has no cell of its own. */
const UNWRITTEN_PLACES = [2, 3, 4];
/** Amounts with a longer common denominator are no slip, and adding many of them would crawl. */
const LONGEST_DENOMINATOR = 10n ** 50n;

/** Of the many exchanges that a misnamed row may be among equal items, only so many are followed. */
const MOST_MISNAMED = 3;

const STOPPED_EARLY: CellMark = {
  verdict: 'missing',
  code: 'stopped-early',
  message:
    'Your load is not the best yet: an item outside it has a higher ratio than an item in it.',
};

export function exchangeTrace(problem: Problem): Trace<State, Exchange, Row, Fields> {
  const { items, load: given, startValue } = problem;
  const roundings = isWhole(startValue) ? [] : UNWRITTEN_PLACES.map((p) => rounded(startValue, p));
  const start = { load: given, value: RunningValue.of(startValue, ...roundings) };
  // An item of weight 0 can be named, but has no weight inside or outside to exchange.
  const named = new Map<unknown, RankedItem>([
    ...items.map((item, place) => [item.name, { ...item, place, ratio: ZERO, rank: 0 }] as const),
    ...given.ranked.map((item) => [item.name, item] as const),
  ]);
  const pairNamed = (row: Row): Pair | undefined => {
    const [out, into] = [named.get(row.out), named.get(row.in)];
    return out && into && { out, in: into };
  };

  /** The legal exchange that a row records. If a name in it is miswritten, several may fit. */
  const exchangesIn = (load: Load, row: Row): Exchange[] => {
    const pair = pairNamed(row);
    const legal = pair && load.allows(pair) ? pair : undefined;
    if (legal && (hasNumbersOf(load, legal, row) || hasKnownWrongGain(legal, row))) return [legal];
    const meant = misnamed(load, named.get(row.out), named.get(row.in), row);
    return meant.length === 0 && legal ? [legal] : meant;
  };

  return {
    start,
    choose: ({ load }, row) => {
      const meant = row ? exchangesIn(load, row) : [];
      if (meant.length > 0) return meant;
      const first = load.nextExchange();
      if (!first || row) return first ? [first] : [];
      const isOther = (pair: Pair): boolean => pair.out !== first.out || pair.in !== first.in;
      return [first, ...legalPairs(load).filter(isOther)];
    },
    moves: ({ load }) => pairsIn(load, load.ranked, (pair) => pair.out !== pair.in),
    whyNot: ({ load }, pair) => wrongPair(load, pair),
    cells: {
      out: { value: ({ move }) => move.out.name, mistake: wrongName },
      in: { value: ({ move }) => move.in.name, mistake: wrongName },
      amount: {
        value: ({ state, move }) => state.load.mostToMove(move),
        // A pair that allows no exchange has no right amount, and is marked on its names.
        accepts: (written, most, { state, move }) =>
          equal(written, most) || !state.load.allows(move),
        mistake: wrongAmount,
      },
      gain: {
        value: ({ move, left }) => gainOf(move, left.amount),
        accepts: (written, gain, { state, move, left }) =>
          equal(written, gain) ||
          isGainOf(move, left.amount, written) ||
          (!!state.ownRatio && isGainOf(withOwnRatio(move, state.ownRatio), left.amount, written)),
        mistake: (written, _gain, { move, left }) => wrongGain(written, move, left.amount),
      },
      value: {
        value: ({ state, left }) => add(state.value.written, left.gain),
        accepts: (written, value, step) =>
          equal(written, value) || step.state.value.leadsTo(written, gainsOf(step)),
        mistake: wrongValue,
      },
    },
    deciding: ['out', 'in'],
    next,
    stepsLeft: ({ load }) => load.exchangesLeft(),
    fields: { value: bestValue },
    codes,
    misconceptions: () => misconceptions(given),

    movesShown: ({ load }, row) => {
      const pair = pairNamed(row);
      const meant = exchangesIn(load, row);
      // The names as written stay possible only if they make a legal exchange too.
      return pair && (meant.length === 0 || load.allows(pair)) ? [...meant, pair] : meant;
    },
    alsoNext: (state, move, row) =>
      ratiosBehind(move, row).map((ownRatio) => ({ ...next(state, move, row), ownRatio })),
    isOpenLength: true,
    afterUnwrittenSlip,
    lostWithWrongMove: ['out', 'in', 'amount', 'gain', 'value'],
    stoppedEarly: (state) => (state === start ? undefined : STOPPED_EARLY),
    // The reader knows the starting row only by its exact value.
    stepRows: (rows) => {
      const { out, in: into, value } = rows[0]?.cells ?? {};
      return !out && !into && value && isRoundingOf(value, startValue) ? rows.slice(1) : rows;
    },
  };
}

function next(state: State, move: Exchange, row: Required<Row>): State {
  return {
    load: state.load.after(move, amountMoved(state.load, move, row)),
    value: state.value.after(row.value, gainsOf({ state, move, left: row })),
    ownRatio: state.ownRatio,
  };
}

/** The legal exchanges that have the row's numbers, with the two names swapped or one changed. */
function misnamed(
  load: Load,
  out: RankedItem | undefined,
  into: RankedItem | undefined,
  row: Row,
): Exchange[] {
  if (!row.amount || !row.gain) return [];
  const fits = (pair: Pair): boolean => load.allows(pair) && hasNumbersOf(load, pair, row);
  if (out && into && fits({ out: into, in: out })) {
    return [{ out: into, in: out, misnamed: 'swapped' }];
  }
  const found: Exchange[] = [];
  const [mayGoOut, mayGoIn] = [out && load.holds(out), into && load.lacks(into)];
  for (const other of mayGoOut || mayGoIn ? load.ranked : []) {
    if (out && mayGoOut && fits({ out, in: other }))
      found.push({ out, in: other, misnamed: 'one' });
    if (into && mayGoIn && fits({ out: other, in: into }))
      found.push({ out: other, in: into, misnamed: 'one' });
    if (found.length >= MOST_MISNAMED) break;
  }
  return found;
}

function hasNumbersOf(load: Load, pair: Pair, { amount, gain }: Row): boolean {
  // Most pairs are ruled out here, without the cost of a subtraction.
  const isLimit = !amount || load.holds(pair.in) || equal(amount, pair.in.weight);
  if (!isLimit && !equal(amount, load.inside(pair.out))) return false;
  const most = load.mostToMove(pair);
  return (!amount || equal(amount, most)) && (!gain || isGainOf(pair, most, gain));
}

/** Exactly, rounded, or worked from ratios or values that were rounded first. */
function isGainOf(pair: Pair, amount: Exact, written: Exact): boolean {
  const gain = gainOf(pair, amount);
  const [low, high] = [pair.out.ratio, pair.in.ratio];
  if (isWhole(low) && isWhole(high) && isWhole(amount)) return equal(written, gain);
  if (equal(written, gain)) return true;
  // No rounding is off by more than 0.01 for each unit of weight, and 0.02 besides.
  const hundredths = multiply(subtract(written, gain), integer(100)).abs();
  if (compare(hundredths, add(amount.abs(), integer(2))) > 0) return false;
  if (isRoundingOf(written, gain)) return true;
  return UNWRITTEN_PLACES.some((places) => {
    const round = (value: Exact): Exact => rounded(value, places);
    return [
      amount.mul(round(high).sub(round(low))),
      amount.mul(round(high.sub(low))),
      round(amount.mul(high)).sub(round(amount.mul(low))),
    ].some((worked) => isRoundingOf(written, worked));
  });
}

/** A student who writes a rounded gain may add either that or the exact one. */
function gainsOf({ move, left }: ExchangeStep): Exact[] {
  const exact = gainOf(move, left.amount);
  const isRounded = !equal(exact, left.gain) && isGainOf(move, left.amount, left.gain);
  return isRounded ? [exact, left.gain] : [left.gain];
}

/** The jump in the value tells how much an exchange moved that the student did not write down. */
function afterUnwrittenSlip({ load, value }: State, row: Row): State[] {
  if (!row.value || !row.gain) return [];
  const before = subtract(row.value, row.gain);
  const jump = subtract(before, value.written);
  if (compare(jump, ZERO) <= 0) return [];
  return legalPairs(load).flatMap((pair) => {
    const amount = rounded(jump.div(gainOf(pair, ONE)), 0);
    if (equal(amount, load.mostToMove(pair)) || !isGainOf(pair, amount, jump)) return [];
    return { load: load.after(pair, amount), value: RunningValue.of(before) };
  });
}

function amountMoved(load: Load, pair: Pair, { amount: written, gain }: Required<Row>): Exact {
  const most = load.mostToMove(pair);
  // A gain that is right for the full amount shows that only the pen slipped.
  if (equal(written, most) || (load.allows(pair) && isGainOf(pair, most, gain))) return most;
  const amounts = [written, load.inside(pair.out), load.inside(pair.in)];
  const isBelieved = compare(written, ZERO) > 0 && isAddable(amounts, LONGEST_DENOMINATOR);
  return isBelieved ? written : most;
}
