import type { Exact } from '#engine';
import * as z from 'zod';
import { knapsack, knapsackShape } from '../common/items.js';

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

export const problemSchema = z.strictObject(knapsackShape).transform(knapsack);
export type Problem = z.infer<typeof problemSchema>;
