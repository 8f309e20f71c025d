import * as z from 'zod';
import { Role, lineSchema } from '#platform';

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

export const courseSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    timeZone: z.string(),
    demo: z.boolean(),
    role: z.enum([...Object.values(Role), 'administrator']).describe('Yours in it'),
    memberId: z.uuid().nullable().describe('Yours in it; the administrator has none'),
  })
  .meta({ id: 'Course' });
export type Course = z.output<typeof courseSchema>;
