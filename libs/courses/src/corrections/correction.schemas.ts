import * as z from 'zod';
import { CorrectionStatus, numeric, textSchema } from '#platform';
import { newProblemSchema, problemSourceSchema } from '../problem-sets/problem-set.schemas.js';

const earlierWorkSchema = z
  .enum(['keep', 'reset'])
  .describe(
    'keep: answers to the old problem go on counting. reset: they count no longer, except for students who cannot hand in any more',
  );

const announcementShape = {
  note: textSchema(1000).optional().describe('Plain text for the notice that students get'),
  mail: z.boolean().default(true).describe('Also mails the notice, if this server sends mail'),
};

export const newCorrectionSchema = newProblemSchema
  .omit({ points: true, pool: true })
  .extend({ earlierWork: earlierWorkSchema, ...announcementShape })
  .meta({
    example: {
      problem: { kind: 'huffman-table', weights: [2, 5, 20, 7, 24] },
      earlierWork: 'keep',
      note: 'The last weight is 24, not 42.',
    },
  });
export type NewCorrection = z.output<typeof newCorrectionSchema>;

export const addedProblemSchema = newProblemSchema
  .omit({ pool: true })
  .extend(announcementShape)
  .meta({ example: { kind: 'huffman-table', points: 10 } });
export type AddedProblem = z.output<typeof addedProblemSchema>;

export const correctionSchema = z
  .object({
    id: z.uuid(),
    problemSetId: z.uuid(),
    position: z.int(),
    before: problemSourceSchema.nullable().describe('Null if the problem was added'),
    after: problemSourceSchema,
    earlierWork: earlierWorkSchema,
    note: z.string().nullable(),
    status: z.enum(CorrectionStatus),
    failure: z.string().nullable(),
    progress: z.object({ done: z.int(), total: z.int() }).describe('In students'),
    mailed: z.int().describe('Students for whom a mail was queued'),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: 'Correction' });
export type CorrectionView = z.output<typeof correctionSchema>;

export const affectedQuerySchema = z.strictObject({
  position: numeric(z.int().min(1).max(9999))
    .optional()
    .describe('The problem to be corrected. Unset: one is to be added'),
});
export type AffectedQuery = z.output<typeof affectedQuerySchema>;

export const affectedSchema = z
  .object({
    students: z.int().describe('How many get the new problem'),
    closedFor: z.int().describe('How many of them cannot hand in any more'),
    lateFor: z.int().describe('How many of them would get less than full credit for answering now'),
    sendsMail: z.boolean(),
    items: z
      .array(
        z.object({
          id: z.uuid().describe("The student's"),
          name: z.string(),
          attempts: z.int(),
          hasDraft: z.boolean(),
          overridden: z.boolean().describe('An override stays, whichever is chosen'),
          closed: z.boolean(),
          points: z.number().nullable().describe('On this problem, now and after `keep`'),
          pointsAfterReset: z.number().nullable(),
        }),
      )
      .describe('Those who have worked on the problem, or cannot hand in an added one'),
  })
  .meta({ id: 'Affected' });
export type Affected = z.output<typeof affectedSchema>;
