import * as z from 'zod';
import { numeric, textSchema } from '#platform';
import { courseTimeSchema } from './course-time.js';
import { termsSchema, timeOrNullSchema } from './terms-view.js';

export const newExtensionSchema = z.strictObject({
  dueAt: courseTimeSchema.nullable().default(null).describe('Late credit counts from this'),
  closesAt: courseTimeSchema.nullable().default(null),
  extraAttempts: numeric(z.int().min(0).max(1_000_000)).default(0).describe('For each problem'),
  reason: textSchema(2000).nullable().default(null).describe('Only staff see it'),
});
export type NewExtension = z.output<typeof newExtensionSchema>;

export const extensionSchema = z
  .object({
    studentId: z.uuid(),
    studentName: z.string(),
    dueAt: timeOrNullSchema,
    closesAt: timeOrNullSchema,
    extraAttempts: z.int(),
    reason: z.string().nullable(),
    terms: termsSchema,
    hasSeenSolutions: z.boolean().describe('The student opened one before it was hidden again'),
  })
  .meta({ id: 'Extension' });
export type ExtensionView = z.output<typeof extensionSchema>;
