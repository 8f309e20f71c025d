import * as z from 'zod';
import { timeOrNullSchema } from '#courses';

const scoreStatusSchema = z
  .enum(['pending', 'held', 'sent', 'differs', 'failed'])
  .describe('`differs`: the LMS took the score, and shows another');

const assignmentSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    set: z.object({ id: z.uuid(), title: z.string(), practice: z.boolean() }).nullable(),
    hasColumn: z.boolean(),
    problem: z.string().nullable().describe('Why its grades cannot be sent, or compared'),
    checkedAt: timeOrNullSchema,
    counts: z.record(scoreStatusSchema, z.int()),
  })
  .meta({ id: 'LmsAssignment' });
export type LmsAssignment = z.output<typeof assignmentSchema>;

export const sectionSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    platform: z.string(),
    enabled: z.boolean().describe('Whether its platform is turned on'),
    students: z.int(),
    dates: z
      .enum(['unavailable', 'own', 'lms'])
      .describe("Whose deadlines hold: the sets' own, or the LMS's. Only Canvas gives its dates"),
    roster: z.object({
      status: z.enum(['unavailable', 'syncing', 'synced', 'failed']),
      syncedAt: timeOrNullSchema,
      note: z.string().nullable().describe('What changed, or why it failed'),
    }),
    assignments: z.array(assignmentSchema),
  })
  .meta({ id: 'LmsSection' });
export type LmsSection = z.output<typeof sectionSchema>;

export const assignmentChangesSchema = z.strictObject({ setId: z.uuid().toLowerCase() });

export const passbackSchema = z
  .object({
    id: z.uuid().describe("The student's"),
    name: z.string(),
    points: z.number().nullable().describe('In the gradebook'),
    possible: z.number().nullable(),
    status: scoreStatusSchema.nullable().describe('Null until there is a score to send'),
    reason: z.string().nullable(),
    attempts: z.int().describe('Failures since the score last changed'),
    sentAt: timeOrNullSchema,
    nextTryAt: timeOrNullSchema,
  })
  .meta({ id: 'LmsPassback' });
export type Passback = z.output<typeof passbackSchema>;

export const resendSchema = z.strictObject({
  studentId: z.uuid().toLowerCase().optional().describe('Unset: everyone'),
});
