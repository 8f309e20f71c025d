import type { Exact } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { weighted, weightsShape } from '../../common/weights.js';
import { heapified } from './heap.js';

export type Row = { removed?: readonly Exact[]; heap?: readonly Exact[] };
export type Fields = { removals?: Exact; inserts?: Exact };

export const methodSchema = z
  .enum(['insert', 'replace'])
  .default('insert')
  .describe(
    'insert: remove the minimum twice, insert the sum. replace: remove it once, replace the next by the sum',
  )
  .meta(
    titled('Each merge', {
      insert: 'Removes two minimums, inserts the sum',
      replace: 'Removes one, replaces the next',
    }),
  );

export const problemSchema = z
  .strictObject({ ...weightsShape, method: methodSchema })
  .transform(({ method, ...given }) => {
    const symbolsAndWeights = weighted(given);
    return { ...symbolsAndWeights, method, start: heapified(symbolsAndWeights.weights) };
  });
export type Problem = z.infer<typeof problemSchema>;
