import type { Exact } from '#engine';
import * as z from 'zod';
import { type Knapsack, knapsack, knapsackShape } from '../../common/items.js';
import { type ListedTies, listedTiesSchema } from '../../common/listed-ties.js';

export type Row = {
  item?: string;
  ratio?: Exact;
  taken?: Exact;
  fraction?: Exact;
  capacityLeft?: Exact;
  gain?: Exact;
  value?: Exact;
};
export type Fields = { value?: Exact };

export const COLUMNS = [
  'item',
  'ratio',
  'taken',
  'fraction',
  'capacityLeft',
  'gain',
  'value',
] as const;

export const problemSchema = z
  .strictObject({ ...knapsackShape, tieBreak: listedTiesSchema })
  .transform(({ tieBreak, ...given }): Problem => ({ ...knapsack(given), tieBreak }));
export type Problem = Knapsack & { tieBreak?: ListedTies };
