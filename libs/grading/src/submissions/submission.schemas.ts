import * as z from 'zod';
import { gradeSchema } from '#engine';
import { pageQuerySchema } from '#platform';
import { passedOverListSchema } from './reading.schemas.js';

/** Lists carry the text of an answer up to this size. */
export const MAX_LISTED_BYTES = 65_536;

const statusSchema = z
  .enum(['graded', 'unscored'])
  .describe('Unscored: the grader failed. The answer is kept and costs no attempt');

const outcomeSchema = z.object({
  id: z.uuid(),
  status: statusSchema,
  attempt: z.int().nullable().describe('From 1. Null while unscored'),
  receivedAt: z.iso.datetime(),
  credit: z
    .number()
    .describe(
      'The share of its score that it earns, for when it arrived, which attempt it is and the help taken',
    ),
  score: z
    .number()
    .nullable()
    .describe(
      "What it is worth: its grade's score, or a higher one that a regrade kept, times `credit`",
    ),
  grade: gradeSchema
    .nullable()
    .describe("For a student, as much as the set's feedback level allows. Null while unscored"),
});

export const resultSchema = outcomeSchema
  .extend({
    newVariantId: z
      .uuid()
      .optional()
      .describe('Present if the student has been given new numbers: the variant to answer next'),
    passedOver: passedOverListSchema,
  })
  .meta({ id: 'Result' });
export type Result = z.output<typeof resultSchema>;

export const submissionSchema = outcomeSchema
  .extend({
    variantId: z.uuid(),
    studentId: z.uuid(),
    position: z.int().describe('The place of its problem in the set, from 1'),
    late: z.boolean().describe("It came after the student's deadline"),
    enteredBy: z
      .string()
      .nullable()
      .describe('The member of staff who typed it in. Null if the student handed it in'),
    automatic: z.boolean().describe('It is a draft that was handed in when the time ran out'),
    graderVersion: z.int().nullable(),
    fault: z.string().optional().describe('Staff only: why the grader failed, if it ever did'),
    text: z
      .string()
      .nullable()
      .describe(`The answer as typed. Null for a spreadsheet, or past ${MAX_LISTED_BYTES} bytes`),
  })
  .meta({ id: 'Submission' });
export type Submission = z.output<typeof submissionSchema>;

export const pastGradeSchema = z
  .object({
    regradeId: z.uuid(),
    replacedAt: z.iso.datetime(),
    graderVersion: z.int().nullable(),
    grade: gradeSchema.nullable().describe("As much as the set's feedback level allows"),
  })
  .meta({ id: 'PastGrade' });
export type PastGrade = z.output<typeof pastGradeSchema>;

export const submissionQuerySchema = pageQuerySchema.extend({
  status: statusSchema.optional(),
  studentId: z.uuid().optional(),
});
export type SubmissionQuery = z.output<typeof submissionQuerySchema>;

export const unscoredReportSchema = z.object({
  graded: z.int().describe('How many got a grade just now'),
  unscored: z.int().describe('How many still have none'),
});
export type UnscoredReport = z.output<typeof unscoredReportSchema>;
