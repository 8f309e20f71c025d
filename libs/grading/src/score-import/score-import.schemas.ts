import * as z from 'zod';
import { flagSchema, textSchema } from '#platform';

export const templateQuerySchema = z.strictObject({
  format: z.enum(['csv', 'xlsx']).default('csv'),
});
export type TemplateQuery = z.output<typeof templateQuerySchema>;

export const scoreImportQuerySchema = z.strictObject({
  dryRun: flagSchema.describe('Only says what would happen'),
  reason: textSchema(1000).default('Marked by staff.').describe('Students see it with each score'),
  sheet: z.string().max(200).optional().describe('The name of a worksheet'),
  encoding: z.string().max(40).optional().describe('Of a file that is not Unicode'),
});
export type ScoreImportQuery = z.output<typeof scoreImportQuerySchema>;

const noteSchema = z.object({ code: z.string(), message: z.string() });
export type Note = z.output<typeof noteSchema>;

const rowSchema = z.object({
  line: z.int(),
  name: z.string().describe("The student's, or else what the line calls them"),
  studentId: z.uuid().nullable(),
  changes: z.array(
    z.object({
      position: z.int(),
      from: z.number().nullable().describe('The points before'),
      to: z.number(),
    }),
  ),
  errors: z.array(noteSchema).describe('While any row has one, nothing is imported'),
  warnings: z.array(noteSchema),
});
export type ScoreImportRow = z.output<typeof rowSchema>;

export const scoreImportSchema = z
  .object({
    imported: z.boolean().describe('False for a dry run'),
    columns: z.array(z.object({ position: z.int(), heading: z.string(), points: z.number() })),
    warnings: z.array(noteSchema).describe('About the whole file'),
    rows: z.array(rowSchema).describe('The lines that are not blank under every problem'),
    unscored: z
      .array(z.object({ studentId: z.uuid(), name: z.string() }))
      .describe('Students who are not excused, and have no score even with this file'),
  })
  .meta({ id: 'ScoreImport' });
export type ScoreImport = z.output<typeof scoreImportSchema>;
