import { at, counted, type Exact, integer, isWhole, listed, times, ZERO } from '#engine';
import { tally } from '../../common/tally.js';
import { type Lane, timeAxis } from '../scheduling/lanes.js';
import { compareWithLeast, type Heuristic, type Instance, type Run } from './heuristic.js';

/** The optimum takes a table with an entry for every amount. */
const MAX_AMOUNT = 100_000;

export const COIN_HEURISTIC: Heuristic = {
  columns: ['coin'],
  given: 'amount',
  hasNoTies: true,
  hasNoFractions: true,
  divides: false,
  setting:
    'To pay an amount with the fewest coins, a heuristic takes the largest coin that is no more than what is left to pay, and repeats.',
  conventions: [
    'A row is the value of one kind of coin, and there are as many of each kind as you need. There are also coins of 1, whether or not you list them.',
    'You choose the amount, up to 100,000. The coins and the amount are whole numbers, from 1.',
  ],
  measure: 'the number of coins',
  noun: 'kinds of coin',
  insight:
    'The largest coin leaves a rest that takes several small coins, while two of the next coin pay exactly.',
  needs: { rows: 3, floor: 1, width: 3, ceiling: MAX_AMOUNT / 2 },
  losesOften: true,
  // Further coins lie in between, as far as there are others than the one that would pay the rest.
  construct: (size, low, high) => ({
    rows: times(size, (index) => [[high, high - 1][index] ?? Math.min(low + index - 2, high - 3)]),
    given: 2 * (high - 1),
  }),
  checkRow: (numbers) =>
    isCount(at(numbers, 0))
      ? undefined
      : { column: 'coin', reason: 'A coin is a whole number, from 1.' },
  checkInstance: ({ given }) =>
    isCount(given) && given.valueOf() <= MAX_AMOUNT
      ? undefined
      : 'The amount is a whole number from 1 to 100,000.',
  run: (instance) => {
    const [coins, amount] = [coinsOf(instance), instance.given.valueOf()];
    const fewest = fewestCoins(coins, amount);
    const greedy = pay(instance, (left) => coins.find((coin) => coin <= left));
    const optimal = pay(instance, (left) =>
      coins.find((coin) => fewest[left - coin] === (fewest[left] ?? 0) - 1),
    );
    return compareWithLeast([greedy], optimal);
  },
  recompute: (instance) => {
    const coins = coinsOf(instance);
    let [left, greedy, optimal] = [instance.given.valueOf(), 0, 0];
    for (const coin of coins) [greedy, left] = [greedy + Math.floor(left / coin), left % coin];
    // The bits of `payable` are the amounts that so many coins can pay.
    const amount = BigInt(instance.given.valueOf());
    for (let payable = 1n; ((payable >> amount) & 1n) === 0n; optimal++) {
      const before = payable;
      payable = coins.reduce((sums, coin) => sums | (before << BigInt(coin)), 0n);
    }
    return { greedy: integer(greedy), optimal: integer(optimal) };
  },
  explainRow: (index) =>
    [
      'This is the trap: the heuristic takes it first, and has to pay the rest in smaller coins.',
      'Two of these pay the amount.',
    ][index] ?? 'No coin this small pays the rest on its own.',
  draw: (title, instance, { order = [], result }, done) => {
    const { drawn, span } = timeAxis(ZERO, instance.given);
    const counts = countsOf(instance, order);
    const current = instance.rows[done - 1]?.numbers[0]?.valueOf();
    let paid = 0;
    const lanes = coinsOf(instance).map((coin): Lane => {
      const [count, from] = [counts.get(coin) ?? 0, paid];
      paid += count * coin;
      const block = {
        id: `${coin}`,
        ...span(integer(from), integer(paid)),
        look: 'solid' as const,
      };
      return {
        name: `Coin ${coin}`,
        blocks: count > 0 ? [block] : [],
        note: counted(count, 'coin'),
        ...(coin === current && { current: true }),
      };
    });
    const legend = [{ look: 'solid' as const, meaning: 'Paid with this coin' }];
    return { ...drawn, axis: 'Amount', title, tallies: [tally('Coins', result)], lanes, legend };
  },
};

function isCount(value: Exact): boolean {
  return isWhole(value) && value.valueOf() >= 1;
}

/** Largest first, and with the coin of 1. */
function coinsOf({ rows }: Instance): number[] {
  return [...new Set([1, ...rows.map(({ numbers }) => at(numbers, 0).valueOf())])].sort(
    (a, b) => b - a,
  );
}

function fewestCoins(coins: readonly number[], amount: number): Int32Array {
  const fewest = new Int32Array(amount + 1);
  for (let sum = 1; sum <= amount; sum++) {
    let least = sum;
    for (const coin of coins)
      if (coin <= sum) least = Math.min(least, (fewest[sum - coin] ?? 0) + 1);
    fewest[sum] = least;
  }
  return fewest;
}

/** Its `order` has the row of each coin paid, or −1 for a coin of 1 that has no row. */
function pay(instance: Instance, next: (left: number) => number | undefined): Run {
  const listedCoins = instance.rows.map(({ numbers }) => at(numbers, 0).valueOf());
  const order: number[] = [];
  for (let left = instance.given.valueOf(); left > 0;) {
    const coin = next(left) ?? 1;
    order.push(listedCoins.indexOf(coin));
    left -= coin;
  }
  const parts = [...countsOf(instance, order)].map(
    ([coin, count]) => `${counted(count, 'coin')} of ${coin}`,
  );
  const uses = order.reduce((mask, row) => (row < 0 ? mask : mask | (1 << row)), 0);
  return { result: integer(order.length), description: `pays with ${listed(parts)}`, uses, order };
}

function countsOf({ rows }: Instance, order: readonly number[]): Map<number, number> {
  const coins = rows.map(({ numbers }) => at(numbers, 0).valueOf());
  const counts = new Map<number, number>();
  for (const row of order) counts.set(coins[row] ?? 1, (counts.get(coins[row] ?? 1) ?? 0) + 1);
  return counts;
}
