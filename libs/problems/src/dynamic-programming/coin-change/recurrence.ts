import {
  add,
  at,
  counted,
  equal,
  type Exact,
  INFINITY,
  integer,
  isFinite,
  isZero,
  min,
  type Mistake,
  mistake,
  ONE,
  type Position,
  type Recurrence,
  say,
  times,
  type Way,
  type WrongFormula,
  ZERO,
} from '#engine';
import { reachesEnd, waysBack } from '../traceback.js';
import { codes } from './codes.js';
import { type Fields, largestFirst, type Problem, type Row, type Rows } from './problem.js';

type Place = Pick<Position<Row>, 'row' | 'rows'>;

function fewestFor(rows: Rows, amount: number): Exact {
  return amount > 0 ? at(rows, amount - 1).fewest : ZERO;
}

/** The fewest coins for what is left after one coin. */
function leastRest({ coins }: Problem, { row, rows }: Place): Exact {
  let least = INFINITY;
  for (const coin of coins)
    if (coin <= row + 1) least = min(least, fewestFor(rows, row + 1 - coin));
  return least;
}

/** One way for each coin that fits, largest first. */
export function waysAt({ coins }: Problem, { row, rows }: Place): (Way & { coin: number })[] {
  return coins
    .filter((coin) => coin <= row + 1)
    .map((coin) => {
      const rest = fewestFor(rows, row + 1 - coin);
      return {
        coin,
        value: add(rest, ONE),
        from: [{ row: row - coin, index: 0 }],
        text: () => say`a coin of ${coin} leaves ${row + 1 - coin}: 1 + ${rest}`,
      };
    });
}

export function fewestCoins(problem: Problem): Recurrence<Row, Fields> {
  const { coins, amount } = problem;
  const fewest = (place: Place): Exact => add(leastRest(problem, place), ONE);
  const coinsBack = (rows: Rows, rest: number): number[] => {
    const place = { row: rest - 1, rows };
    const ways = waysAt(problem, place).filter(({ value }) => isFinite(value));
    return waysBack(ways, fewestFor(rows, rest), fewest(place)).map(({ coin }) => coin);
  };

  const traceBack = (rows: Rows): string[] => {
    const used: number[] = [];
    for (let rest = isFinite(fewestFor(rows, amount)) ? amount : 0; rest > 0;) {
      const [coin] = coinsBack(rows, rest);
      if (coin === undefined) break;
      used.push(coin);
      rest -= coin;
    }
    return used.sort((a, b) => b - a).map(String);
  };

  /** The coins may be listed in any order, so a state is what is left of the amount and of each coin. */
  const isTracedBack = (used: readonly number[], rows: Rows): boolean =>
    reachesEnd<number[]>(
      [amount, ...coins.map((coin) => used.filter((one) => one === coin).length)],
      ([rest = 0, ...counts]) =>
        rest === 0
          ? 'end'
          : coinsBack(rows, rest).flatMap((coin) => {
              const kind = coins.indexOf(coin);
              const count = at(counts, kind);
              return count > 0 ? [[rest - coin, ...counts.with(kind, count - 1)]] : [];
            }),
    );

  return {
    keys: times(amount, (row) => String(row + 1)),
    keyColumn: 'amount',
    cells: {
      fewest: {
        value: fewest,
        choices: (place) => {
          const values = waysAt(problem, place).map(({ value }) => value);
          return values.length > 0 ? values : [INFINITY];
        },
        ways: (place) =>
          isFinite(fewest(place))
            ? waysAt(problem, place)
            : [
                {
                  value: INFINITY,
                  from: [],
                  text: () => 'no coin leaves an amount that can be paid',
                },
              ],
        mistake: (written, value, { row }) => wrongEntry(written, value, row + 1),
      },
    },
    fields: {
      count: {
        value: ({ state }) => fewestFor(state.rows, amount),
        mistake: (written) =>
          mistake(
            'wrong-count',
            () =>
              say`${written} is not the fewest coins for ${amount}, and does not follow from your table.`,
          ),
      },
      chosen: {
        value: ({ state }) => traceBack(state.rows),
        accepts: (names, _value, { state: { rows } }) => {
          const last = fewestFor(rows, amount);
          if (names.length === 0) return amount === 0 || !isFinite(last);
          if (totalOf(names) !== amount) return false;
          return equal(integer(names.length), last) || isTracedBack(names.map(Number), rows);
        },
        mistake: (names) =>
          totalOf(names) === amount
            ? mistake(
                'too-many-coins',
                () =>
                  `These ${counted(names.length, 'coin')} make ${amount}, but fewer are enough.`,
              )
            : mistake('wrong-sum', () =>
                names.length === 0
                  ? `${amount} can be paid with these coins.`
                  : `These coins make ${totalOf(names)}, not ${amount}.`,
              ),
      },
      greedyCount: {
        value: () => largestFirst(problem).count,
        mistake: (written) =>
          mistake(
            'wrong-greedy-count',
            () =>
              say`Taking the largest coin that fits, again and again, does not give ${written}.`,
          ),
      },
    },
    codes,
    misconceptions: () => misconceptions(problem),
    headings: [({ fewest: entry }) => !!entry && isZero(entry)],
    skipped: {
      verdict: 'missing',
      code: 'skipped-step',
      message: 'The row for this amount is missing.',
    },
  };
}

export function totalOf(coins: readonly string[]): number {
  return coins.reduce((total, coin) => total + Number(coin), 0);
}

function wrongEntry(written: Exact, value: Exact, amount: number): Mistake {
  return mistake('wrong-entry', () => {
    if (!isFinite(value)) {
      return say`By your rows above, no coin leaves an amount that can be paid, so ${amount} cannot be paid with ${written}.`;
    }
    const rule = `Try each coin: take it away from ${amount}, look up the rest, and add 1.`;
    return isFinite(written)
      ? say`${rule} The smallest result is not ${written}.`
      : `${rule} At least one coin leaves an amount that can be paid.`;
  });
}

function misconceptions(problem: Problem): WrongFormula<Row>[] {
  const { coins, amount } = problem;
  const once = times(amount + 1, (total) => (total === 0 ? ZERO : INFINITY));
  for (const coin of coins) {
    for (let total = amount; total >= coin; total--) {
      once[total] = min(at(once, total), add(at(once, total - coin), ONE));
    }
  }
  const rules: Omit<WrongFormula<Row>, 'column'>[] = [
    {
      code: 'greedy-entries',
      description: 'always take the largest coin that fits',
      hint: 'Try every coin that fits, and keep the smallest result.',
      value: ({ row, rows }) => {
        const coin = coins.find((one) => one <= row + 1);
        return coin === undefined ? INFINITY : add(fewestFor(rows, row + 1 - coin), ONE);
      },
    },
    {
      code: 'coin-not-counted',
      description: 'copy the smallest earlier entry without adding 1',
      hint: 'The coin that you take away counts too.',
      value: (place) => (coins.includes(place.row + 1) ? ONE : leastRest(problem, place)),
    },
    {
      code: 'each-coin-once',
      description: 'use each coin at most once',
      hint: 'Each coin may be used any number of times.',
      value: ({ row }) => at(once, row + 1),
    },
  ];
  return rules.map((rule) => ({ ...rule, column: 'fewest', replaces: ['wrong-entry'] }));
}
