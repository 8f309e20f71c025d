import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { checkValues, valuesSchema } from '../arrays/values.js';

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
    return problem;
  });
export type Problem = z.infer<typeof problemSchema>;
