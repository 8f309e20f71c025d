import * as z from 'zod';
import { draftAnswerSchema, helpTypeSchema } from '#courses';
import {
  comparisonSchema,
  frameSchema,
  hintSchema,
  pictureSchema,
  rowCheckSchema,
  sheetSchema,
  solutionSchema,
} from '#engine';

export const helpRequestSchema = z
  .strictObject({
    type: helpTypeSchema,
    answer: draftAnswerSchema.describe("The student's work so far"),
    row: z.int().min(1).optional().describe('For a check: the row, as `answerRow` in a grade'),
    maxCost: z
      .number()
      .min(0)
      .default(0)
      .describe('The cost that the student has agreed to. Help that costs more is refused'),
  })
  .refine(({ type, row }) => (type === 'check') === (row !== undefined), {
    path: ['row'],
    message: 'A check needs a row. A hint takes none: it is for the first step that is not right.',
  });
export type HelpRequest = z.output<typeof helpRequestSchema>;

export const helpSchema = z
  .object({
    check: rowCheckSchema.optional(),
    hint: hintSchema.optional(),
    cost: z.number().describe('What this request cost. The same help again costs 0'),
    helpCost: z.number().describe('What all help with this problem has cost so far'),
  })
  .meta({ id: 'Help' });
export type Help = z.output<typeof helpSchema>;

export const helpTakenSchema = z
  .object({
    id: z.uuid(),
    variantId: z.uuid(),
    type: helpTypeSchema,
    row: z.int().nullable(),
    text: z.string().describe('What the student was told. A very long text is cut short'),
    cost: z.number(),
    takenAt: z.iso.datetime(),
  })
  .meta({ id: 'HelpTaken' });
export type HelpTaken = z.output<typeof helpTakenSchema>;

export const exampleSchema = z
  .object({
    sheet: sheetSchema,
    pictures: z.array(pictureSchema),
    solution: solutionSchema,
    frames: z.array(frameSchema),
  })
  .meta({ id: 'WorkedExample' });
export type Example = z.output<typeof exampleSchema>;

export const comparisonRequestSchema = z.strictObject({ answer: draftAnswerSchema });
export type ComparisonRequest = z.output<typeof comparisonRequestSchema>;

export const comparisonReplySchema = comparisonSchema.meta({ id: 'Comparison' });
