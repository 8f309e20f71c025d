import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { casesOf, withCells, withFields } from '../changed.fixture.js';

const kind = 'coin-change';
const problem = { kind, coins: [1, 3, 4], amount: 6 };

const written = (count) => (count === Infinity ? '∞' : count);

function everyPayment([coin, ...others], amount) {
  if (amount === 0) return [[]];
  if (coin === undefined || amount < 0) return [];
  const withCoin = everyPayment([coin, ...others], amount - coin).map((rest) => [coin, ...rest]);
  return [...withCoin, ...everyPayment(others, amount)];
}
const fewestOf = (coins, amount) =>
  Math.min(...everyPayment(coins, amount).map(({ length }) => length));

function greedyOf(coins, amount) {
  const coin = Math.max(...coins.filter((one) => one <= amount));
  return amount === 0 ? 0 : coin < 0 ? Infinity : 1 + greedyOf(coins, amount - coin);
}

/** Fills in the table by `entry`, which gets a way for each coin that fits, smallest first. */
export function workTable({ coins, amount }, entry = (ways) => Math.min(...ways)) {
  const table = [0];
  const fitting = (rest) => coins.filter((coin) => coin <= rest).sort((a, b) => a - b);
  for (let rest = 1; rest <= amount; rest++) {
    const ways = fitting(rest).map((coin) => 1 + table[rest - coin]);
    table.push(ways.length > 0 ? entry(ways, { rest, table, fitting: fitting(rest) }) : Infinity);
  }
  const chosen = [];
  for (let rest = amount; rest > 0 && table[rest] < Infinity; rest -= chosen.at(-1)) {
    chosen.push(
      fitting(rest).find((coin) => table[rest - coin] + 1 === table[rest]) ?? fitting(rest)[0],
    );
  }
  return {
    rows: table.slice(1).map((count, row) => ({ amount: row + 1, fewest: written(count) })),
    fields: {
      count: written(table[amount]),
      chosen,
      greedyCount: written(greedyOf(coins, amount)),
    },
  };
}

const following = (entry) => (given) => workTable(given, entry);
const right = workTable(problem);

export const oracle: Oracle = {
  varieties: [{ impossible: 'some' }, { size: 3, amount: 10, impossible: 'none' }],
  small: (random) => ({
    kind,
    coins: random.distinct(random.between(1, 3), 1, 6),
    amount: random.between(1, 8),
  }),
  optimum: ({ coins, amount }) => written(fewestOf(coins, amount)),
  legalAnswers: ({ coins, amount }) => {
    const count = fewestOf(coins, amount);
    const rows = times(amount, (row) => ({
      amount: row + 1,
      fewest: written(fewestOf(coins, row + 1)),
    }));
    const best = everyPayment(coins, amount).filter(({ length }) => length === count);
    return (best.length > 0 ? best : ['none']).map((chosen) => ({
      rows,
      fields: { count: written(count), chosen, greedyCount: written(greedyOf(coins, amount)) },
    }));
  },
  cases: casesOf(problem, [
    ['wrong-entry', withCells(right, 4, { fewest: 3 }), 8 / 9],
    ['wrong-count', withFields(right, { count: 3 }), 8 / 9],
    ['wrong-sum', withFields(right, { chosen: '3 4' }), 8 / 9],
    ['too-many-coins', withFields(right, { chosen: '4 1 1' }), 8 / 9],
    ['wrong-greedy-count', withFields(right, { greedyCount: 2 }), 8 / 9],
  ]),
  guessers: {
    'any coin that fits': (given, random) => workTable(given, random.pick),
    '1 for a coin, and otherwise 2': following((_ways, { rest, fitting }) =>
      fitting.includes(rest) ? 1 : 2,
    ),
    '1 for a coin, and otherwise 2 or 3': (given, random) =>
      workTable(given, (_ways, { rest, fitting }) =>
        fitting.includes(rest) ? 1 : random.between(2, 3),
      ),
    'counts up from the last coin': following(
      (_ways, { rest, fitting }) => 1 + rest - fitting.at(-1),
    ),
  },
  wrongRules: {
    'the smallest coin': following((ways) => ways[0]),
    'the largest result': following((ways) => Math.max(...ways)),
    'adds the coin in place of 1': following((_ways, { rest }) => rest),
    'one kind of coin only': following((_ways, { rest, fitting }) =>
      Math.min(...fitting.map((coin) => (rest % coin === 0 ? rest / coin : Infinity))),
    ),
  },
  pattern: (given) => String(workTable(given).rows.map(({ fewest }) => fewest)),
};
