import { type Exact, isWhole } from '#engine';
import * as z from 'zod';
import { exactSchema, listSchema } from '../../common/numbers.js';

export const MOST_MATRICES = 50;
/** The cost of the longest chain is then still exact as a JavaScript number. */
export const LARGEST_DIMENSION = 50_000;

export type Row = { length?: string; costs?: readonly Exact[]; splits?: readonly Exact[] };
export type Fields = { cost?: Exact; bracketing?: string };

const dimensionSchema = exactSchema
  .refine((value) => isWhole(value) && value.gte(1) && value.lte(LARGEST_DIMENSION), {
    error: 'A dimension is a whole number from 1 to 50,000.',
  })
  .transform((value) => value.valueOf());

export const problemSchema = z
  .strictObject({
    dimensions: listSchema(dimensionSchema, 'dimensions', 2, MOST_MATRICES + 1).describe(
      'One more than there are matrices: 5, 10, 3 stands for a 5 × 10 and a 10 × 3 matrix',
    ),
  })
  .transform(({ dimensions }) => ({ dimensions, size: dimensions.length - 1 }));
export type Problem = z.infer<typeof problemSchema>;
