import * as z from 'zod';
import { askableSchema, checkSchema, problemJsonSchema, solutionSchema } from '#engine';
import { lineSchema } from '#platform';
import { promptValuesSchema, wordedSheetSchema } from '../words/words.schemas.js';
import { problemSourceSchema } from './problem-set.schemas.js';

const MAX_SAMPLES = 10;

export const sampleQuerySchema = z.strictObject({
  count: z.coerce.number().int().min(1).max(MAX_SAMPLES).default(3).describe('For each problem'),
  position: z.coerce
    .number()
    .int()
    .min(1)
    .optional()
    .describe('Only the problem at this place in the set'),
});
export type SampleQuery = z.output<typeof sampleQuerySchema>;

export const sampleRequestSchema = problemSourceSchema.extend({
  seed: lineSchema(200).default('sample').describe('Another seed gives another variant'),
});
export type SampleRequest = z.output<typeof sampleRequestSchema>;

export const drawnSampleSchema = z
  .object({
    problem: problemJsonSchema,
    sheet: wordedSheetSchema,
    promptValues: promptValuesSchema.describe('All that a prompt can place, by name'),
    askable: z.array(askableSchema).describe('The columns and fields that `ask` may name'),
    solution: solutionSchema,
    checks: z.array(checkSchema),
  })
  .meta({ id: 'Sample' });
export type DrawnSample = z.output<typeof drawnSampleSchema>;

export const sampleSchema = drawnSampleSchema.extend({
  position: z.int().describe('The place of its problem in the set, from 1'),
});
export type Sample = z.output<typeof sampleSchema>;
