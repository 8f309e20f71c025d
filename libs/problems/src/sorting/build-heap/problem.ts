import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { checkMoves } from '../arrays/algorithm.js';
import { checkValues, valuesSchema } from '../arrays/values.js';
import { algorithmFor } from './algorithm.js';

export const settingsShape = {
  order: z
    .enum(['max', 'min'])
    .default('max')
    .meta(titled('Heap', { max: 'Max-heap', min: 'Min-heap' })),
  method: z
    .enum(['bottom-up', 'insertion'])
    .default('bottom-up')
    .meta(
      titled('Method', {
        'bottom-up': 'Bottom-up: sift each parent down',
        insertion: 'Insertion: sift each entry up',
      }),
    ),
};

export const problemSchema = z
  .strictObject({ values: valuesSchema, ...settingsShape })
  .transform((problem) => {
    checkValues(problem.values);
    checkMoves(algorithmFor(problem), `The array is a ${problem.order}-heap already`);
    return problem;
  });
export type Problem = z.infer<typeof problemSchema>;
