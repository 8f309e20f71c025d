import * as z from 'zod';
import { Role, flagSchema, lineSchema, numeric, pageQuerySchema } from '#platform';

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

const nameSchema = lineSchema(200);
const zoneSchema = lineSchema(64).refine(
  isTimeZone,
  'This must be an IANA time zone, such as Europe/Berlin.',
);

export const newCourseSchema = z
  .strictObject({ name: nameSchema, timeZone: zoneSchema.default('UTC') })
  .meta({ example: { name: 'Algorithms', timeZone: 'Europe/Berlin' } });
export type NewCourse = z.output<typeof newCourseSchema>;

export const courseChangesSchema = z
  .strictObject({ name: nameSchema, timeZone: zoneSchema })
  .partial();
export type CourseChanges = z.output<typeof courseChangesSchema>;

/** Twenty years. */
const MAX_SHIFT_DAYS = 7305;

export const courseCopySchema = z
  .strictObject({
    name: nameSchema,
    timeZone: zoneSchema.optional().describe("Unset: the original's"),
    shiftDays: numeric(z.int().min(-MAX_SHIFT_DAYS).max(MAX_SHIFT_DAYS))
      .nullable()
      .describe(
        'Every date moves by this many days, and keeps its clock time. Null: no dates are copied',
      ),
  })
  .meta({ example: { name: 'Algorithms, next year', shiftDays: 364 } });
export type CourseCopy = z.output<typeof courseCopySchema>;

export const courseQuerySchema = pageQuerySchema.extend({
  archived: flagSchema
    .unwrap()
    .optional()
    .describe('Only the archived courses, or only the others'),
});
export type CourseQuery = z.output<typeof courseQuerySchema>;

export const courseSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    timeZone: z.string(),
    demo: z.boolean(),
    archived: z.boolean().describe('It can only be read'),
    role: z.enum([...Object.values(Role), 'administrator']).describe('Yours in it'),
    memberId: z.uuid().nullable().describe('Yours in it; the administrator has none'),
  })
  .meta({ id: 'Course' });
export type Course = z.output<typeof courseSchema>;
