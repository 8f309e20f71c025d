import * as z from 'zod';
import { boundedList, numeric, textSchema } from '#platform';
import { courseTimeSchema } from './course-time.js';
import { termsSchema, timeOrNullSchema } from './terms-view.js';

/** A week. */
export const MAX_MINUTES = 10_080;
const MAX_STUDENTS = 10_000;

const studentIdsSchema = boundedList(z.uuid().toLowerCase(), MAX_STUDENTS);
const reasonSchema = textSchema(2000).nullable().default(null).describe('Only staff see it');
const extraAttemptsSchema = numeric(z.int().min(0).max(1_000_000))
  .default(0)
  .describe('For each problem');

export const newExtensionSchema = z.strictObject({
  dueAt: courseTimeSchema.nullable().default(null).describe('Late credit counts from this'),
  closesAt: courseTimeSchema.nullable().default(null),
  extraAttempts: extraAttemptsSchema,
  extraMinutes: numeric(z.int().min(0).max(MAX_MINUTES))
    .optional()
    .describe('On top of the time limit. Unset: the student keeps what they have'),
  reason: reasonSchema,
});
export type NewExtension = z.output<typeof newExtensionSchema>;

export const groupExtensionSchema = z.strictObject({
  studentIds: studentIdsSchema,
  days: numeric(z.int().min(0).max(3650))
    .default(0)
    .describe("Calendar days, from each student's dates without an extension"),
  extraAttempts: extraAttemptsSchema,
  reason: reasonSchema,
});
export type GroupExtension = z.output<typeof groupExtensionSchema>;

export const extraTimeSchema = z.strictObject({
  studentIds: studentIdsSchema,
  minutes: numeric(z.int().min(1).max(MAX_MINUTES)).describe(
    'Added to what each student has. If their time has run out, counted from now',
  ),
  reason: reasonSchema,
});
export type ExtraTime = z.output<typeof extraTimeSchema>;

export const extensionSchema = z
  .object({
    studentId: z.uuid(),
    studentName: z.string(),
    dueAt: timeOrNullSchema,
    closesAt: timeOrNullSchema,
    extraAttempts: z.int(),
    extraMinutes: z.int(),
    reason: z.string().nullable(),
    terms: termsSchema,
    hasSeenSolutions: z.boolean().describe('The student opened one before it was hidden again'),
  })
  .meta({ id: 'Extension' });
export type ExtensionView = z.output<typeof extensionSchema>;
