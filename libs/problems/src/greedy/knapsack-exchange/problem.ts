import {
  at,
  compare,
  equal,
  type Exact,
  invalidProblem,
  quote,
  say,
  type Step,
  sum,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { type Knapsack, knapsack, knapsackShape, worth } from '../../common/items.js';
import { tidyName } from '../../common/names.js';
import { amountSchema, checkAddable, listSchema } from '../../common/numbers.js';
import type { RunningValue } from '../../common/running-value.js';
import { Load, type Pair, type RankedItem, rankItems } from './load.js';

export type Row = { out?: string; in?: string; amount?: Exact; gain?: Exact; value?: Exact };
export type Fields = { value?: Exact };

export interface State {
  load: Load;
  value: RunningValue;
  /** An item with the ratio that the student seems to have miscalculated for it. */
  ownRatio?: RankedItem | undefined;
}

export interface Exchange extends Pair {
  /** Set if the row has the numbers of this exchange under other names. */
  misnamed?: 'swapped' | 'one';
}
export type ExchangeStep = Step<State, Exchange, Row>;

export interface Problem extends Knapsack {
  load: Load;
  startValue: Exact;
}

const loadSchema = z
  .union([listSchema(amountSchema, 'amounts', 1), z.record(z.string(), amountSchema)], {
    error: 'Expected the weight taken of each item, none negative: [4, 0, 2] or {"A": 4, "C": 2}.',
  })
  .describe('The weight taken of each item: a list in item order, or an object by name');

export const problemSchema = z
  .strictObject({ ...knapsackShape, load: loadSchema })
  .transform(({ load: given, ...rest }): Problem => {
    const sack = knapsack(rest);
    const load = Array.isArray(given) ? given : inItemOrder(given, sack);
    checkLoad(sack, load);
    const problem = withLoad(sack, load);
    if (problem.load.exchangesLeft() === 0) {
      throw invalidProblem(
        'load',
        'This load is already optimal, so there is nothing to exchange.',
      );
    }
    return problem;
  });

export function withLoad({ items, capacity }: Knapsack, load: readonly Exact[]): Problem {
  const parts = items.map((item, index) => worth(item, at(load, index)));
  checkAddable(parts, 'load');
  return { items, capacity, load: new Load(rankItems(items), load), startValue: sum(parts) };
}

function inItemOrder(byName: Record<string, Exact>, { items }: Knapsack): Exact[] {
  const places = new Map(items.map(({ name }, index) => [name, index]));
  const load = items.map(() => ZERO);
  for (const [name, amount] of Object.entries(byName)) {
    const place = places.get(tidyName(name));
    if (place === undefined) throw invalidProblem('load', `There is no item ${quote(name)}.`);
    load[place] = amount;
  }
  return load;
}

function checkLoad({ items, capacity }: Knapsack, load: readonly Exact[]): void {
  if (load.length !== items.length) {
    throw invalidProblem(
      'load',
      `It needs one amount for each item: ${items.length}, not ${load.length}.`,
    );
  }
  checkAddable([capacity, ...load, ...items.map((item) => item.weight)], 'load');
  items.forEach(({ name, weight }, index) => {
    const amount = at(load, index);
    if (compare(amount, weight) > 0) {
      throw invalidProblem(
        'load',
        say`It takes ${amount} of ${name}, which weighs only ${weight}.`,
      );
    }
  });
  if (compare(sum(items.map((item) => item.weight)), capacity) <= 0) {
    throw invalidProblem('capacity', 'Every item fits, so there is nothing to exchange.');
  }
  const total = sum(load);
  if (!equal(total, capacity)) {
    throw invalidProblem(
      'load',
      say`It weighs ${total}, but must fill the capacity of ${capacity} exactly.`,
    );
  }
}
