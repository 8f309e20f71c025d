import * as z from 'zod';
import { timeOrNullSchema } from '#courses';

const scoreStatusSchema = z
  .enum(['pending', 'held', 'sent', 'differs', 'failed'])
  .describe('`differs`: the LMS shows another grade, which Stepmark leaves until asked');

const differenceSchema = z.enum(['changed', 'emptied', 'missing', 'rescaled', 'late']);

const warningCodeSchema = z.enum([
  ...differenceSchema.options,
  'column-gone',
  'course-concluded',
  'grades-gone',
  'refused',
  'no-column',
  'unread',
  'doubled',
  'other-maximum',
]);

const actionSchema = z
  .enum(['resend', 'keep', 'retry', 'make-column', 'forget', 'turn-off', 'new-term'])
  .meta({ id: 'LmsAction' });
export type Action = z.output<typeof actionSchema>;

const warningSchema = z
  .object({
    code: warningCodeSchema,
    message: z.string().describe('What differs, and why'),
    actions: z.array(actionSchema).describe('Each of them resolves it. The first is advised'),
  })
  .meta({ id: 'LmsWarning' });
export type Warning = z.output<typeof warningSchema>;

const assignmentSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    set: z.object({ id: z.uuid(), title: z.string(), practice: z.boolean() }).nullable(),
    hasColumn: z.boolean(),
    problem: z.string().nullable().describe('Why its grades cannot be sent, or compared'),
    checkedAt: timeOrNullSchema,
    counts: z.record(scoreStatusSchema, z.int()),
    column: z
      .object({ label: z.string().nullable(), maximum: z.number().nullable() })
      .nullable()
      .describe('As the LMS last described it'),
    sendsGrades: z.boolean().describe('False from the action `turn-off` until all are resent'),
    warnings: z.array(warningSchema),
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
    setsWithoutColumn: z
      .array(
        z.object({
          id: z.uuid(),
          title: z.string(),
          grades: z.int().describe("How many of this section's students have one"),
        }),
      )
      .describe('Published, graded sets whose grades have nowhere to go'),
    checking: z.boolean().describe('Whether its columns are due to be read'),
    termEndedAt: timeOrNullSchema.describe('Set until the LMS course is set up for its new term'),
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
    excused: z.boolean().describe('LTI cannot say this, so the LMS is left without a grade'),
    status: scoreStatusSchema.nullable().describe('Null until there is a score to send'),
    reason: z.string().nullable(),
    difference: differenceSchema.nullable().describe('The cause, if the status is `differs`'),
    inLms: z
      .object({ points: z.number().nullable(), possible: z.number() })
      .nullable()
      .describe('What the LMS showed when it was last read. Null if that was before the last send'),
    attempts: z.int().describe('Failures since the score last changed'),
    sentAt: timeOrNullSchema,
    nextTryAt: timeOrNullSchema,
  })
  .meta({ id: 'LmsPassback' });
export type Passback = z.output<typeof passbackSchema>;

export const resendSchema = z.strictObject({
  studentId: z.uuid().toLowerCase().optional().describe('Unset: everyone'),
  keepChanges: z.boolean().optional().describe('True: leave grades that were changed in the LMS'),
});
export type Resend = z.output<typeof resendSchema>;

export const resolutionSchema = z.strictObject({
  warning: warningCodeSchema,
  action: actionSchema,
  studentId: z.uuid().toLowerCase().optional().describe("For one student's difference alone"),
});
export type Resolution = z.output<typeof resolutionSchema>;

export const columnChoiceSchema = z.strictObject({
  wanted: z.boolean().describe('True: make a column. False: stop listing the set as lacking one'),
});
