import * as z from 'zod';
import { cellMarkSchema } from '../marking/marks.js';

const HINT_LEVELS = ['rule', 'look', 'step'] as const;
const hintLevelSchema = z
  .enum(HINT_LEVELS)
  .describe('rule: the rule. look: what to look at in this state. step: the step itself');
export type HintLevel = z.infer<typeof hintLevelSchema>;

const placeShape = {
  row: z.int().optional().describe('Its place in the answer, as `answerRow` in a grade'),
  field: z.string().optional().describe('The key of a field, once the table is right'),
};

export const hintSchema = z.object({
  level: hintLevelSchema,
  about: z
    .enum(['rule', 'next', 'mistake', 'done'])
    .describe('next: work that is still to do. done: the answer is right, so there is no step'),
  ...placeShape,
  text: z.array(z.string()).describe('Paragraphs'),
  change: z
    .object({
      action: z.enum(['write', 'insert', 'delete']).describe('insert: as a new row above `row`'),
      cells: z.record(z.string(), z.string()).describe('The whole row, or the one field'),
    })
    .optional()
    .describe('For a step: what to do to the answer'),
});
export type Hint = z.infer<typeof hintSchema>;

export const rowCheckSchema = z.object({
  row: z.int(),
  verdict: z
    .enum(['correct', 'carried', 'missing', 'wrong', 'extra', 'not-checked'])
    .describe('not-checked: the feedback level shows nothing past an earlier mistake'),
  text: z.array(z.string()).describe('Paragraphs'),
  cells: z.record(z.string(), cellMarkSchema),
});
export type RowCheck = z.infer<typeof rowCheckSchema>;

export const comparisonSchema = z.object({
  otherChoiceAt: z
    .int()
    .nullable()
    .describe(
      'The first row that differs from the solution and is right, as after a tie or with rounding',
    ),
  otherFields: z.array(z.string()).describe('Fields that differ from the solution and are right'),
  parting: hintSchema.describe("The first place that is not right, under the answer's own choices"),
});
export type Comparison = z.infer<typeof comparisonSchema>;
