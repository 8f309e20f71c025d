import { type Exact, INFINITY, integer, invalidProblem } from '#engine';
import * as z from 'zod';
import { listSchema } from '../../common/numbers.js';

export const MAX_AMOUNT = 2000;
export const MAX_COINS = 30;

export type Row = { amount?: string; fewest?: Exact };
export type Fields = { count?: Exact; chosen?: readonly string[]; greedyCount?: Exact };
export type Rows = readonly Required<Row>[];

export interface Problem {
  /** Largest first. */
  coins: readonly number[];
  amount: number;
}

export const amountSchema = z
  .int({ error: 'The table has a row for each whole amount, so this must be a whole number.' })
  .min(0, 'An amount cannot be negative.')
  .max(MAX_AMOUNT, 'The table has a row for each amount, so the amount is at most 2,000.');

const coinSchema = z
  .int({ error: 'A coin is a whole number. Give 0.25 as 25.' })
  .min(1, 'A coin is worth at least 1.');

export const problemSchema = z
  .strictObject({
    coins: listSchema(coinSchema, 'coins', 1, MAX_COINS).describe('The value of each kind of coin'),
    amount: amountSchema.describe('The amount to pay'),
  })
  .transform(({ coins, amount }): Problem => {
    const twice = coins.find((coin, index) => coins.indexOf(coin) < index);
    if (twice) {
      throw invalidProblem(
        'coins',
        `List the coin ${twice} once. Each may be used any number of times.`,
      );
    }
    return { coins: coins.toSorted((a, b) => b - a), amount };
  });

/** What taking the largest coin that fits, again and again, uses and leaves unpaid. */
export function largestFirst({ coins, amount }: Problem): {
  used: number[];
  rest: number;
  count: Exact;
} {
  const used: number[] = [];
  let rest = amount;
  for (const coin of coins) for (; coin <= rest; rest -= coin) used.push(coin);
  return { used, rest, count: rest === 0 ? integer(used.length) : INFINITY };
}
