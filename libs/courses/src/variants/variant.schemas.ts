import * as z from 'zod';
import { checkSchema, problemJsonSchema, solutionSchema } from '#engine';
import { pageQuerySchema } from '#platform';
import { noticeOrNullSchema } from '../corrections/notice.js';
import { helpOfferSchema } from '../help/help-policy.js';
import { termsSchema } from '../terms/terms-view.js';
import { wordedSheetSchema } from '../words/words.schemas.js';

export const progressSchema = z.object({
  attempts: z
    .int()
    .describe(
      "How many answers were graded. In a graded set, to all the student's variants of the problem",
    ),
  attemptsLeft: z.int().nullable().describe('Null: unlimited'),
  nextCredit: z
    .number()
    .describe(
      'The share of its score that the next attempt would earn, with any late credit and help',
    ),
  helpCount: z.int().describe('How many checks and hints were taken, in a graded set'),
  helpCost: z
    .number()
    .describe('The share of their score that further attempts lose for help taken'),
  score: z
    .number()
    .nullable()
    .describe('The one that counts. Null if there is none, or the feedback level hides it'),
  earned: z
    .number()
    .nullable()
    .describe('The best or last score after late credit, whatever the override'),
  override: z.object({ score: z.number(), reason: z.string() }).nullable(),
});
export type Progress = z.output<typeof progressSchema>;

export const roundSchema = z
  .int()
  .describe("0 for a student's first variant of a problem, and one more for each fresh one");

export const variantSchema = z
  .object({
    id: z.uuid(),
    problemSetId: z.uuid(),
    studentId: z.uuid(),
    position: z.int().describe('The place of its problem in the set, from 1'),
    points: z.number(),
    dropped: z.boolean().describe('Its problem is left out of the points'),
    fixed: z.boolean().describe('Every student has this very problem'),
    round: roundSchema,
    earlierVariantIds: z
      .array(z.uuid())
      .describe("The student's variants of this problem before this one, oldest first"),
    replacedBy: z
      .uuid()
      .nullable()
      .describe("The student's current variant of this problem. Null if it is this one"),
    revision: z
      .int()
      .describe('Rises when its problem is corrected. Its earlier variants keep theirs'),
    correction: noticeOrNullSchema,
    counts: z.boolean().describe('False if a correction has made its answers count no longer'),
    answerableUntil: z.iso
      .datetime()
      .nullable()
      .describe('A correction has replaced it, and until then it still takes one answer'),
    attemptsUntilNewNumbers: z
      .int()
      .nullable()
      .describe('1: the next answer short of full marks brings a fresh variant. Null: none will'),
    ...progressSchema.shape,
    terms: termsSchema,
    help: helpOfferSchema,
    problem: problemJsonSchema.describe(
      'A student gets only its kind if the rest holds the answer',
    ),
    sheet: wordedSheetSchema,
  })
  .meta({ id: 'Variant' });
export type Variant = z.output<typeof variantSchema>;

export const variantQuerySchema = pageQuerySchema.extend({
  studentId: z.uuid().toLowerCase().optional().describe("Only this student's"),
});
export type VariantQuery = z.output<typeof variantQuerySchema>;

export const referenceSchema = z.object({
  solution: solutionSchema,
  checks: z.array(checkSchema).describe('What was verified before the solution was stored'),
  generatorVersion: z.int().nullable().describe('Null for a fixed problem'),
});
export type StoredReference = z.output<typeof referenceSchema>;
