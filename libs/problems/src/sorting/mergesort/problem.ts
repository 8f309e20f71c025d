import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { checkValues, valuesSchema } from '../arrays/values.js';

export const settingsShape = {
  method: z
    .enum(['top-down', 'bottom-up'])
    .default('top-down')
    .meta(
      titled('Method', {
        'top-down': 'Top-down: split into halves',
        'bottom-up': 'Bottom-up: runs of 1, 2, 4 and so on',
      }),
    ),
  largerHalf: z
    .enum(['left', 'right'])
    .default('left')
    .describe('Top-down: which half of an odd number of entries gets the extra one'),
};

export const problemSchema = z
  .strictObject({ values: valuesSchema, ...settingsShape })
  .transform((problem) => {
    checkValues(problem.values);
    return problem;
  });
export type Problem = z.infer<typeof problemSchema>;
