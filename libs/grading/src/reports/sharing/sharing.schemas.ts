import * as z from 'zod';
import { problemJsonSchema, solutionSchema, verdictSchema } from '#engine';

const sideSchema = z.object({
  id: z.uuid().describe('Of the member'),
  name: z.string(),
  section: z.string().nullable(),
  dropped: z.boolean(),
  variantId: z.uuid(),
  problem: problemJsonSchema,
  score: z.number().describe("What the flagged answer scores on this student's variant"),
  verdicts: z.object({
    rows: z.array(z.record(z.string(), verdictSchema)).describe('For each row of `answer`'),
    fields: z.record(z.string(), verdictSchema),
  }),
});
export type Side = z.output<typeof sideSchema>;

const sharingFlagSchema = z
  .object({
    position: z.int().describe("The problem's place in the set"),
    title: z.string(),
    submissionId: z.uuid(),
    attempt: z.int(),
    receivedAt: z.iso.datetime(),
    answer: solutionSchema.shape.answer.describe('As it was read'),
    moreRows: z
      .int()
      .optional()
      .describe("Rows left out of a long `answer`. The submission's reading has them all"),
    student: sideSchema.describe('Who handed it in'),
    classmate: sideSchema.describe('Whose variant it fits'),
    classmateSubmission: z
      .object({
        id: z.uuid(),
        receivedAt: z.iso.datetime(),
        same: z.boolean().describe('It reads the same as the flagged answer'),
        earlier: z.boolean(),
      })
      .nullable()
      .describe("The classmate's first answer that is the same, or else their first of all"),
    othersWithVariant: z.int().describe("Other students who were set the classmate's very problem"),
  })
  .meta({ id: 'SharingFlag' });
export type SharingFlag = z.output<typeof sharingFlagSchema>;

export const sharingReportSchema = z
  .object({
    items: z.array(sharingFlagSchema),
    next: z.string().nullable().describe('Null: the list comes whole'),
    skipped: z
      .array(z.object({ position: z.int(), reason: z.enum(['same-for-all', 'practice']) }))
      .describe('Problems that were not looked at'),
  })
  .meta({ id: 'SharingReport' });
export type SharingReport = z.output<typeof sharingReportSchema>;
