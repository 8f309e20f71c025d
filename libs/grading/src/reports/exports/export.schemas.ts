import * as z from 'zod';
import { flagSchema } from '#platform';
import { IDENTIFIERS } from './identifiers.js';

export const gradebookQuerySchema = z
  .strictObject({
    format: z.enum(['json', 'csv', 'xlsx', 'canvas', 'moodle']).default('json'),
    dropped: flagSchema.describe('Includes dropped students'),
    set: z.uuid().optional().describe('Only this problem set'),
    columns: z
      .enum(['sets', 'problems'])
      .default('sets')
      .describe('In a file: a column for each set, or for each problem'),
    missing: z
      .enum(['blank', 'zero'])
      .default('blank')
      .describe('In a file: what stands where there is no score'),
    values: z
      .enum(['points', 'percent'])
      .optional()
      .describe(
        'In a file: points, or percentages. If it is given, the titles of a Moodle file say what each column is out of',
      ),
    matchBy: z
      .enum(IDENTIFIERS)
      .optional()
      .describe('For Moodle: what identifies a student. Unset, it is what most students have'),
  })
  .refine(({ format, dropped }) => !(dropped && (format === 'canvas' || format === 'moodle')), {
    path: ['dropped'],
    message: 'A file for Canvas or Moodle cannot hold dropped students: it would not import.',
  })
  .refine(({ format, values }) => !(format === 'canvas' && values === 'percent'), {
    path: ['values'],
    message: 'A file for Canvas holds points: its second row says what each column is out of.',
  });
export type GradebookQuery = z.output<typeof gradebookQuerySchema>;

export type ExportOptions = Pick<GradebookQuery, 'columns' | 'missing' | 'values' | 'matchBy'>;
