import * as z from 'zod';
import { memberSchema, problemOutlineSchema, timeOrNullSchema } from '#courses';

const entrySchema = z.object({
  problemSetId: z.uuid(),
  points: z.number().nullable().describe('Null until there is a score, and while excused'),
  scores: z.array(z.number().nullable()).describe('What counts on each problem, from 0 to 1'),
  positions: z
    .array(z.int())
    .optional()
    .describe('In a set with pools, the problems that this student has. Other scores are null'),
  dueAt: z.iso.datetime().optional().describe("The student's deadline, if it is not the set's"),
  unscored: z.int().describe('Answers that the grader failed on; they may yet raise the points'),
  overridden: z.boolean(),
  late: z.boolean().describe('An answer that counts came after the deadline'),
  extended: z.boolean(),
  excused: z.boolean().describe('The set counts neither for nor against the student'),
});
export type Entry = Omit<z.output<typeof entrySchema>, 'excused'>;

export const gradebookSchema = z
  .object({
    problemSets: z
      .array(
        z.object({
          id: z.uuid(),
          title: z.string(),
          points: z.number(),
          dueAt: timeOrNullSchema,
          awaitsRelease: z.boolean().describe('It is paper-only, and not released yet'),
          problems: z.array(problemOutlineSchema),
        }),
      )
      .describe('The published sets that are not for practice, with the points possible'),
    students: z.array(
      memberSchema.omit({ role: true, hasAccount: true, emailProven: true, fromLms: true }).extend({
        points: z.number().describe('Over all sets'),
        possible: z.number().describe('Over all sets that the student is not excused from'),
        sets: z.array(entrySchema),
      }),
    ),
  })
  .meta({ id: 'Gradebook' });
export type Gradebook = z.output<typeof gradebookSchema>;
