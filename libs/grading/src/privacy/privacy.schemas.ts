import * as z from 'zod';
import { auditEntrySchema } from '#accounts';
import { draftSchema, memberSchema, referenceSchema, variantSchema } from '#courses';
import { lineSchema } from '#platform';
import { reviewSchema } from '../adjustments/adjustment.schemas.js';
import { setWorkSchema } from '../gradebook/work.service.js';
import { pastGradeSchema, submissionSchema } from '../submissions/submission.schemas.js';

export const erasureRequestSchema = z.strictObject({
  name: lineSchema(1000).describe("The student's name as the roster has it, to confirm"),
});
export type ErasureRequest = z.output<typeof erasureRequestSchema>;

export const erasureSchema = z.object({
  variants: z.int().describe('How many of their problems were deleted'),
  submissions: z.int().describe('How many of their answers were deleted'),
});
export type Erasure = z.output<typeof erasureSchema>;

const records = (what: string): z.ZodType<object[]> =>
  z.array(z.record(z.string(), z.unknown())).describe(what);

const exportedSubmissionSchema = submissionSchema.extend({
  pastGrades: z.array(pastGradeSchema),
  idempotencyKeys: z.array(z.string()),
  body: z.string().describe('The bytes as they were sent, in base64'),
});
export type ExportedSubmission = z.output<typeof exportedSubmissionSchema>;

const exportedVariantSchema = variantSchema.extend({
  solution: referenceSchema.shape.solution.nullable().describe('Null until it is released'),
  solutionSeenAt: z.iso.datetime().nullable(),
  draft: draftSchema,
});
export type ExportedVariant = z.output<typeof exportedVariantSchema>;

export const memberExportSchema = z
  .object({
    exportedAt: z.iso.datetime(),
    course: z.object({ id: z.uuid(), name: z.string(), timeZone: z.string() }),
    member: memberSchema.extend({
      createdAt: z.iso.datetime(),
      droppedAt: z.iso.datetime().nullable(),
    }),
    problemSets: z.array(setWorkSchema),
    extensions: records('The reason is for staff only'),
    helpTaken: records('Their checks and hints in graded sets'),
    tokens: records('Their tokens and sessions, without the secrets'),
    links: records('Their sign-in links, without the secrets'),
    mail: records('The latest mail that the course sent them'),
    lmsUsers: records('What each LMS says of them. For staff, also the scores sent to it'),
    previewedScores: records(
      'For staff: the scores that a previewed regrade would give their answers',
    ),
    regradeMoves: records('For staff: how regrades changed, or would change, their points'),
    auditEntries: z
      .array(auditEntrySchema.partial({ details: true }))
      .describe('The details are for staff only, and hold nothing of other students'),
    webhookEvents: records('What was sent about them. The data is for staff only'),
    webhookMessages: records('What an LMS sent about them'),
    reviews: z.array(reviewSchema),
    variants: z.array(exportedVariantSchema),
    submissions: z.array(exportedSubmissionSchema),
  })
  .meta({ id: 'MemberExport' });
export type MemberExport = z.output<typeof memberExportSchema>;
