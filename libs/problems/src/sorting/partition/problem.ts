import { invalidProblem } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { movesNothing } from '../arrays/algorithm.js';
import { checkValues, valuesSchema } from '../arrays/values.js';
import { algorithmFor } from './algorithm.js';
import { SCHEMES, type Settings, usualPivot } from './schemes.js';

export const settingsShape = {
  scheme: z
    .enum(SCHEMES)
    .default('lomuto')
    .meta(
      titled('Scheme', {
        lomuto: 'Lomuto: one scan from the left',
        hoare: 'Hoare, as in CLRS: the pivot is swapped like any entry',
        sedgewick: 'Hoare, as in Sedgewick: the pivot waits at its end',
        'three-way': 'Three-way (Dijkstra): smaller, equal, larger',
      }),
    ),
  pivot: z
    .enum(['first', 'last', 'middle'])
    .optional()
    .describe('Which entry is the pivot. The last for Lomuto and otherwise the first, if left out'),
  equal: z
    .enum(['left', 'right'])
    .default('left')
    .describe('For Lomuto: the side on which entries equal to the pivot go')
    .meta({ title: 'Equal entries' }),
  countFrom: z.int().min(0).max(1).default(1).describe('The number of the first position: 0 or 1'),
  select: z
    .int()
    .min(1)
    .optional()
    .describe('Run quickselect for the k-th smallest entry, with a row for each call')
    .meta({ title: 'Quickselect k' }),
};

export function checkSelect(
  {
    scheme,
    pivot,
    select,
  }: Pick<Settings, 'scheme'> & { pivot?: string | undefined; select?: number | undefined },
  size: number,
): void {
  if (select === undefined) return;
  if (select > size) throw invalidProblem('select', `The array has only ${size} entries.`);
  if (scheme === 'hoare' && pivot === 'last') {
    throw invalidProblem(
      'pivot',
      "With the last entry as pivot, Hoare's scheme may return the whole array, and quickselect would never end.",
    );
  }
}

export const problemSchema = z
  .strictObject({ values: valuesSchema, ...settingsShape })
  .transform((given) => {
    checkValues(given.values);
    checkSelect(given, given.values.length);
    const problem = { ...given, pivot: given.pivot ?? usualPivot(given.scheme) };
    if (problem.select !== undefined && movesNothing(algorithmFor(problem)))
      throw invalidProblem('values', 'No call moves an entry, so there is no row to write.');
    return problem;
  });
export type Problem = z.infer<typeof problemSchema>;
