import * as z from 'zod';
import { problemOutlineSchema } from '#courses';

const attemptSchema = z
  .enum(['first', 'best', 'last'])
  .describe("Which of each student's attempts is used. First ones show misconceptions best");
export type Attempt = z.output<typeof attemptSchema>;

export const insightsQuerySchema = z.strictObject({ attempt: attemptSchema.default('first') });
export type InsightsQuery = z.output<typeof insightsQuerySchema>;

export const mistakeQuerySchema = insightsQuerySchema.extend({
  code: z.string().optional().describe('Only those with this one of the `misconceptions`'),
  row: z.coerce.number().int().optional().describe('Only those whose first mistake is in this row'),
  field: z.string().optional().describe('Only those whose first mistake is in this field'),
});
export type MistakeQuery = z.output<typeof mistakeQuerySchema>;

export const studentWithMistakeSchema = z
  .object({
    studentId: z.uuid(),
    name: z.string(),
    variantId: z.uuid(),
    submissionId: z.uuid().describe('The answer that has the mistake'),
    score: z.number().describe('From 0 to 1, before late credit and overrides'),
  })
  .meta({ id: 'StudentWithMistake' });
export type StudentWithMistake = z.output<typeof studentWithMistakeSchema>;

const problemInsightsSchema = problemOutlineSchema
  .extend({
    attempted: z.int().describe('Students with a graded answer'),
    fullMarks: z.int(),
    mean: z.number().nullable().describe('Of scores from 0 to 1, before late credit and overrides'),
    median: z.number().nullable(),
    difficulty: z.number().nullable().describe('The share of the marks lost: 1 − mean'),
    discrimination: z
      .number()
      .nullable()
      .describe('Correlation with the points on the other problems; null if there can be none'),
    distribution: z
      .array(z.object({ from: z.number(), to: z.number(), students: z.int() }))
      .describe('Ten bands. Each holds `from` but not `to`, except that the last holds 1'),
    firstErrors: z
      .array(
        z.object({
          row: z.int().nullable(),
          field: z.string().nullable().describe('Set where every row was right'),
          label: z.string(),
          students: z.int(),
        }),
      )
      .describe('Where students first go wrong, in the order of the sheet'),
    misconceptions: z
      .array(
        z.object({
          code: z.string(),
          label: z.string(),
          students: z.int().describe('Each counts once, however often they made it'),
          example: z.string().nullable().describe('What one of them was told'),
        }),
      )
      .describe('The most common first'),
  })
  .meta({ id: 'ProblemInsights' });
export type ProblemInsights = z.output<typeof problemInsightsSchema>;

export const insightsSchema = z
  .object({
    problemSetId: z.uuid(),
    title: z.string(),
    attempt: attemptSchema,
    students: z.int().describe('In the course, without the dropped and the excused'),
    attempted: z.int().describe('Those with a graded answer to any problem'),
    problems: z.array(problemInsightsSchema),
  })
  .meta({ id: 'Insights' });
export type Insights = z.output<typeof insightsSchema>;
