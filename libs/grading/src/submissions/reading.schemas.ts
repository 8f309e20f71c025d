import * as z from 'zod';
import { feedbackSchema, stoppingAtFirstIssue } from '#courses';
import {
  answerJsonSchema,
  gradeSchema,
  issueSchema,
  markingOptionsSchema,
  problemJsonSchema,
} from '#engine';
import { fileColumnSchema, passedOverSchema } from '#intake';

const textCellsSchema = z.record(z.string(), z.string());

export const passedOverListSchema = z
  .array(passedOverSchema)
  .optional()
  .describe('The sheets, columns and lines (the first 50) of the file that are not marked, if any');

export const readingSchema = z
  .object({
    rows: z.array(
      z.object({
        row: z.int().describe('Its place in the answer, as `answerRow` in a grade'),
        cells: textCellsSchema,
      }),
    ),
    fields: textCellsSchema,
    issues: z
      .array(issueSchema)
      .describe(
        'What would have the answer sent back. Of plain JSON, the other cells are still read',
      ),
    startRow: z
      .int()
      .optional()
      .describe(
        'In JSON, the place of a row that copies the starting row. Rows count from after it, so add this to a `row` for its place as sent',
      ),
    passedOver: passedOverListSchema,
    fileColumns: z
      .array(fileColumnSchema)
      .optional()
      .describe(
        'The columns of a table that has issues or parts passed over. To match them yourself, send it again with `columns`',
      ),
  })
  .meta({ id: 'Reading' });
export type Reading = z.output<typeof readingSchema>;

export const readingQuerySchema = z.object({
  columns: z
    .string()
    .max(3000)
    .optional()
    .describe(
      'For each column of the file, the key of a column of the sheet, or nothing to pass it over: `item,,taken`',
    ),
});

export const trialSchema = z.strictObject({
  problem: problemJsonSchema,
  answer: stoppingAtFirstIssue(answerJsonSchema),
  ...markingOptionsSchema.shape,
  feedback: feedbackSchema.default('every-row'),
});
export type Trial = z.output<typeof trialSchema>;

export const trialResultSchema = z
  .object({
    reading: readingSchema,
    grade: gradeSchema.nullable().describe('Null if the reading has issues'),
    shown: gradeSchema.nullable().describe('As much of it as `feedback` shows a student'),
  })
  .meta({ id: 'Trial' });
export type TrialResult = z.output<typeof trialResultSchema>;
