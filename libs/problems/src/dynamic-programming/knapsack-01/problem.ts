import { type Exact, invalidProblem, isWhole } from '#engine';
import * as z from 'zod';
import { knapsack, knapsackShape } from '../../common/items.js';
import { greedyTest } from './greedy.js';
import { type WholeKnapsack, wholeKnapsack } from './table.js';

export const MAX_CELLS = 250_000;

export interface Problem extends WholeKnapsack {
  /** Whether greedy gets this under some order among equal ratios. */
  isGreedyValue: (value: Exact) => boolean;
}

export const problemSchema = z.strictObject(knapsackShape).transform((given): Problem => {
  const sack = knapsack(given);
  const { items, capacity } = sack;
  const reason = 'The table has a column for each whole capacity, so this must be a whole number.';
  if (!isWhole(capacity)) throw invalidProblem('capacity', reason);
  const split = items.findIndex((item) => !isWhole(item.weight));
  if (split >= 0) throw invalidProblem(`items.${split}.weight`, reason);
  checkCells(items.length, capacity.valueOf(), 'capacity');

  const whole = wholeKnapsack(sack);
  const isGreedyValue = greedyTest(whole);
  if (!isGreedyValue) {
    throw invalidProblem(
      'items',
      'So many ratios are equal that greedy has too many outcomes to mark.',
    );
  }
  return { ...whole, isGreedyValue };
});

export function checkCells(size: number, capacity: number, path: string): void {
  if (size * (capacity + 1) <= MAX_CELLS) return;
  const most = (Math.floor(MAX_CELLS / size) - 1).toLocaleString('en-US');
  throw invalidProblem(
    path,
    `A table has at most 250,000 cells, so with this many items the capacity is at most ${most}.`,
  );
}
