import * as z from 'zod';
import { sheetSchema } from '#engine';
import { lineSchema, textSchema } from '#platform';

/** Blank text means none, as a form sends it when a field is cleared. */
function orNone(schema: z.ZodString): z.ZodType<string | null> {
  return z.preprocess(
    (value) => (typeof value === 'string' && value.trim() === '' ? null : value),
    schema.nullable(),
  );
}

export const instructionsSchema = orNone(textSchema(20_000)).describe(
  'Markdown with maths, shown above the problems. Null: none',
);

export const problemWordsSchema = z
  .strictObject({
    title: orNone(lineSchema(200)).describe("One line of plain text. Null: its kind's title"),
    prompt: orNone(textSchema(10_000)).describe(
      "Markdown with maths. A name such as {{weights}} places the student's own numbers. Null: none",
    ),
    standardPrompt: z
      .boolean()
      .describe("False: `prompt` stands in place of its kind's prompt, and not above it"),
  })
  .partial();
export type ProblemWords = z.output<typeof problemWordsSchema>;

export const promptValuesSchema = z.record(z.string(), z.string());
export type PromptValues = z.output<typeof promptValuesSchema>;

export const wordedSheetSchema = sheetSchema.extend({
  ownPrompt: z
    .object({
      markdown: z.string().describe('As the instructor wrote it'),
      values: promptValuesSchema.describe('What stands for each {{name}} in it, as plain text'),
      standardPrompt: z.boolean().describe("Whether the sheet's `prompt` is shown under it"),
    })
    .optional(),
});
export type WordedSheet = z.output<typeof wordedSheetSchema>;
