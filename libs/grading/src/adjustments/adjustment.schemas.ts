import * as z from 'zod';
import { numeric, orderedPageQuerySchema, textSchema } from '#platform';

const scoreSchema = numeric(z.number().min(0).max(1)).describe(
  "The share of the problem's points, from 0 to 1",
);

export const overrideSchema = z.strictObject({
  score: scoreSchema,
  reason: textSchema(4000).describe('The student sees it with the score'),
});
export type Override = z.output<typeof overrideSchema>;

export const excuseSchema = z.strictObject({
  reason: textSchema(2000).optional().describe('It goes into the audit log. Only staff see it'),
});
export type Excuse = z.output<typeof excuseSchema>;

export const reviewRequestSchema = z.strictObject({ message: textSchema(4000) });
export type ReviewRequest = z.output<typeof reviewRequestSchema>;

export const reviewAnswerSchema = reviewRequestSchema.extend({
  score: scoreSchema
    .optional()
    .describe("Overrides the problem's score, with the message as reason"),
});
export type ReviewAnswer = z.output<typeof reviewAnswerSchema>;

export const reviewSchema = z
  .object({
    id: z.uuid(),
    status: z.enum(['open', 'answered']),
    submissionId: z.uuid(),
    attempt: z.int().nullable(),
    variantId: z.uuid(),
    problemSetId: z.uuid(),
    setTitle: z.string(),
    position: z.int(),
    problemTitle: z.string(),
    studentId: z.uuid(),
    studentName: z.string(),
    message: z.string(),
    createdAt: z.iso.datetime(),
    answer: z.string().nullable(),
    answeredBy: z.string().nullable(),
    answeredAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Review' });
export type Review = z.output<typeof reviewSchema>;

export const reviewQuerySchema = orderedPageQuerySchema.extend({
  status: reviewSchema.shape.status.optional(),
  variantId: z.uuid().optional(),
});
export type ReviewQuery = z.output<typeof reviewQuerySchema>;
