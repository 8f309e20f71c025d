import * as z from 'zod';
import { carriedCreditSchema, markingSchema } from '#courses';
import { RegradeStatus, numeric } from '#platform';

export const newRegradeSchema = z
  .strictObject({
    position: numeric(z.int().min(1))
      .optional()
      .describe('Regrades this problem alone, which from then on is marked in this way'),
    marking: markingSchema.optional(),
    carriedCredit: carriedCreditSchema.optional(),
  })
  .describe("With no option, it marks again by the set's own, with today's graders");
export type NewRegrade = z.output<typeof newRegradeSchema>;

export const regradeChoiceSchema = z.strictObject({
  neverLower: z.boolean().describe('Each answer keeps its old score where that is higher'),
});
export type RegradeChoice = z.output<typeof regradeChoiceSchema>;

export const regradeSchema = z
  .object({
    id: z.uuid(),
    problemSetId: z.uuid(),
    position: z.int().nullable().describe('Null: the whole set'),
    status: z.enum(RegradeStatus),
    failure: z.string().nullable(),
    marking: markingSchema,
    carriedCredit: z.number(),
    neverLower: z.boolean().nullable().describe('Null until it is applied'),
    progress: z.object({ done: z.int(), total: z.int() }).describe('In submissions'),
    changed: z.int().describe('Submissions whose marks differ'),
    skipped: z.int().describe('Submissions that could not be marked again, and keep their grade'),
    raised: z.int().describe('Students whose points rise'),
    lowered: z.int().describe('Students whose points fall, or would without `neverLower`'),
    createdAt: z.iso.datetime(),
    appliedAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Regrade' });
export type RegradeView = z.output<typeof regradeSchema>;

export const pointsChangeSchema = z
  .object({
    id: z.uuid().describe("The student's"),
    name: z.string(),
    before: z.number().describe('Points for the set'),
    after: z.number(),
    afterNeverLower: z.number(),
  })
  .meta({ id: 'RegradeMove' });
export type PointsChange = z.output<typeof pointsChangeSchema>;
