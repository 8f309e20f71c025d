import { about, at, type FormOf, INFINITY, integer, type SheetText, times, ZERO } from '#engine';
import { isNothing } from '../traceback.js';
import type { Fields, Problem, Row } from './problem.js';

/** Other books and programs write these for an amount that cannot be paid. */
const IMPOSSIBLE = /^(?:-+|-1|[x×✗✘]|impossible|not possible|none|stuck|fails?)$/i;
/** "2 × 5" or "5 x 2". */
const TIMES = /(\d{1,4}) ?[x×*·] ?(\d{1,4})/gi;
/** The reader leaves room for so many coins without being told. */
const FEW_COINS = 200;

export function form({ coins, amount }: Problem): FormOf<Row, Fields> {
  const number = {
    type: 'number',
    infinity: true,
    respell: (text: string) => text.replace(IMPOSSIBLE, '∞'),
    hints: { whole: true, least: ZERO, most: integer(amount) },
  } as const;
  const most = Math.floor(amount / at(coins, -1));
  return {
    columns: [
      {
        key: 'amount',
        label: 'Amount',
        type: 'name',
        aliases: ['a', 'x', 'sum', 'value', 'total'],
        choices: times(amount, (row) => String(row + 1)),
        blanks: ['0'],
        given: true,
      },
      {
        key: 'fewest',
        label: 'Fewest coins',
        phrase: 'the fewest coins that make it',
        aliases: ['coins', 'min coins', 'minimum', 'best', 'dp', 'opt', 'C'],
        isExtra: amount === 0,
        ...number,
      },
    ],
    fields: [
      {
        key: 'count',
        label: 'Number of coins',
        phrase: `the fewest coins that make ${amount}`,
        aliases: ['optimum', 'optimal', 'answer', 'result'],
        ...number,
      },
      {
        key: 'chosen',
        label: 'Coins used',
        phrase: 'the coins of a best way to pay',
        type: 'names',
        aliases: ['chosen coins', 'coins chosen', 'used', 'change', 'combination'],
        choices: coins.toReversed().map(String),
        ...(most > FEW_COINS && { length: most }),
        respell: (text) => spelledOut(text, coins, amount),
        isEmptyBeside: ({ count }) => count === INFINITY || isNothing(count),
      },
      {
        key: 'greedyCount',
        label: 'Coins by largest first',
        phrase: 'how many coins largest-first uses',
        aliases: ['greedy', 'greedy coins', 'largest first'],
        ...number,
      },
    ],
  };
}

/** "10 = 2 × 3 + 4" becomes "3 3 + 4". Where both factors are coins, the count is taken to be first. */
function spelledOut(text: string, coins: readonly number[], amount: number): string {
  if (IMPOSSIBLE.test(text) || /^(?:∞|inf)/i.test(text)) return 'none';
  const list = text.replace(new RegExp(`^${amount} ?= ?| ?= ?${amount}$`), '');
  return list.replace(TIMES, (product, first: string, second: string) => {
    const [count, coin] = coins.includes(Number(second)) ? [first, second] : [second, first];
    const isPlain = coins.includes(Number(coin)) && Number(count) * Number(coin) <= amount;
    return isPlain && list.length <= FEW_COINS ? ` ${coin}`.repeat(Number(count)) : product;
  });
}

export function page({ coins, amount }: Problem): SheetText<Row> {
  const mayFail = !coins.includes(1);
  const [other, rest] = coins.includes(4) && coins.includes(5) ? [[1, 6, 7], 12] : [[1, 4, 5], 8];
  return {
    prompt: `Pay exactly ${amount} with as few coins as possible, by dynamic programming. Each coin may be used any number of times.`,
    steps: [
      `For each amount from 1 to ${amount} write one row: the fewest coins that make it.`,
      `Then give the fewest coins for ${amount}, and the coins that you use.`,
      'Also give how many coins largest-first uses.',
    ],
    conventions: [
      'The amount 0 needs 0 coins. You do not have to write that row.',
      ...(mayFail ? ['If an amount cannot be paid, write ∞ or inf.'] : []),
      about(
        'chosen',
        `Write each coin as often as you use it, as in ${at(coins, -1)} ${at(coins, -1)} ${coins.at(-2) ?? at(coins, 0)}. Any best choice is right.${mayFail || amount === 0 ? ' If there is none, write "none".' : ''}`,
      ),
      about(
        'greedyCount',
        `Largest-first takes the largest coin that fits, again and again.${mayFail ? ' If it is left with an amount that no coin fits, write ∞.' : ''}`,
      ),
    ],
    example: {
      given: `The row for ${rest}, with the coins ${other.join(', ')}`,
      row: { amount: String(rest), fewest: integer(2) },
    },
    figures: [
      {
        type: 'table',
        title: 'Coins',
        headings: ['Coin'],
        rows: coins.toReversed().map((coin) => [String(coin)]),
      },
    ],
    rows: amount,
    given: times(amount, (row) => ({ row: row + 1, cells: { amount: String(row + 1) } })),
  };
}
