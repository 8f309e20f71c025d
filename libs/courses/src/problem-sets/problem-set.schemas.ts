import * as z from 'zod';
import { markingOptionsSchema, problemJsonSchema } from '#engine';
import { Scoring, SetStatus, boundedList, lineSchema, numeric } from '#platform';
import { helpCostSchema, helpLevelSchema } from '../help/help-policy.js';
import { attemptCreditSchema } from '../terms/attempt-credit.js';
import { MAX_MINUTES } from '../terms/extension.schemas.js';
import { courseTimeSchema } from '../terms/course-time.js';
import { lateCreditSchema, lateStepSchema } from '../terms/late-credit.js';
import { termsSchema, timeOrNullSchema } from '../terms/terms-view.js';
import { feedbackSchema } from '../terms/terms.js';
import { poolSchema } from './pools.js';
import { instructionsSchema, problemWordsSchema } from '../words/words.schemas.js';

export const MAX_PROBLEMS = 100;

const optionsSchema = z.record(z.string(), z.unknown());

const pointsSchema = numeric(z.number().min(0).max(1_000_000));
const timeSchema = courseTimeSchema.nullable();

export const markingSchema = markingOptionsSchema.shape.marking
  .unwrap()
  .describe(
    'decisions: a wrong decision costs its row, and several cost more. cells: each cell has its share',
  );

export const carriedCreditSchema = numeric(
  markingOptionsSchema.shape.carriedCredit.unwrap(),
).describe("What a cell earns that is right only given the student's own earlier mistake");

export const problemSourceSchema = z.strictObject({
  kind: z.string().optional().describe('Generates a variant for each student'),
  options: optionsSchema
    .optional()
    .describe(
      'See GET /api/v1/kinds. Every kind also takes `ask`: see `askable` in POST /api/v1/samples',
    ),
  problem: problemJsonSchema.optional().describe('One problem for all, in place of a kind'),
});
export type ProblemSource = z.output<typeof problemSourceSchema>;

export const newProblemSchema = problemSourceSchema.extend({
  points: pointsSchema.default(1),
  pool: poolSchema.optional(),
  ...problemWordsSchema.shape,
});
export type NewProblem = z.output<typeof newProblemSchema>;

export const problemChangesSchema = z
  .strictObject({
    points: pointsSchema,
    dropped: z.boolean().describe('Leaves it out of the points'),
    ...problemWordsSchema.shape,
  })
  .partial();
export type ProblemChanges = z.output<typeof problemChangesSchema>;

export const setChangesSchema = z
  .strictObject({
    title: lineSchema(200),
    instructions: instructionsSchema,
    problems: boundedList(newProblemSchema, MAX_PROBLEMS),
    practice: z.boolean().describe('Fresh variants on demand, open solutions and no grades'),
    paperOnly: z
      .boolean()
      .describe('It never opens online. Staff enter the answers or scores, and then release it'),
    opensAt: timeSchema.describe(
      "Without an offset, a time is in the course's zone. Null: at once",
    ),
    dueAt: timeSchema.describe('Later answers are late. Null: never'),
    closesAt: timeSchema.describe(
      'Later answers are refused. Null: when late credit ends, or at dueAt',
    ),
    solutionsAt: timeSchema.describe('For each student, not before the set closes. Null: never'),
    lateCredit: lateCreditSchema,
    attemptCredit: attemptCreditSchema,
    timeLimitMinutes: numeric(z.int().min(1).max(MAX_MINUTES))
      .nullable()
      .describe('The length of a clock that each student starts. Null: the set is not timed'),
    revealWhenTimeIsUp: z
      .boolean()
      .describe('A student gets marks and solutions when their own time is up, before the others'),
    scoring: z.enum(Scoring).describe('Which attempt counts'),
    maxAttempts: numeric(z.int().min(1).max(1_000_000))
      .nullable()
      .describe('For each problem. Null: unlimited'),
    newNumbersAfter: numeric(z.int().min(1).max(1_000_000))
      .nullable()
      .describe(
        'After this many attempts short of full marks, a student gets a fresh variant. Null: never',
      ),
    feedback: feedbackSchema,
    marking: markingSchema,
    carriedCredit: carriedCreditSchema,
    help: helpLevelSchema,
    helpCost: helpCostSchema,
  })
  .partial();
export type SetChanges = z.output<typeof setChangesSchema>;

export const newSetSchema = setChangesSchema
  .extend({
    readyMade: z.string().optional().describe('Takes title and problems from this ready-made set'),
  })
  .meta({
    description: 'Needs `title` and `problems`, or else `readyMade`.',
    example: {
      title: 'Homework 1',
      problems: [{ kind: 'huffman-table', options: {}, points: 10 }],
    },
  });
export type NewSet = z.output<typeof newSetSchema>;

export const setSummarySchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    title: z.string(),
    status: z.enum(SetStatus),
    failure: z.string().nullable().describe('Why publishing failed'),
    practice: z.boolean(),
    paperOnly: z.boolean(),
    released: z.boolean().describe('It is paper-only, and its students can see their marked work'),
    opensAt: timeOrNullSchema,
    dueAt: timeOrNullSchema,
    closesAt: timeOrNullSchema,
    solutionsAt: timeOrNullSchema,
    lateCredit: z.array(lateStepSchema),
    attemptCredit: z.array(z.number()),
    timeLimitMinutes: z.int().nullable(),
    revealWhenTimeIsUp: z.boolean(),
    scoring: z.enum(Scoring),
    maxAttempts: z.int().nullable(),
    newNumbersAfter: z.int().nullable(),
    feedback: feedbackSchema,
    marking: markingSchema,
    carriedCredit: z.number(),
    help: helpLevelSchema,
    helpCost: z.number(),
  })
  .meta({ id: 'SetSummary' });
export type SetSummary = z.output<typeof setSummarySchema>;

export const problemOutlineSchema = z.object({
  kind: z.string(),
  title: z.string().describe("The instructor's own, or else its kind's"),
  position: z.int().describe('Its place in the set, from 1'),
  points: z.number(),
  dropped: z.boolean(),
  pool: z.object({ name: z.string(), pick: z.int() }).optional(),
});
export type ProblemOutline = z.output<typeof problemOutlineSchema>;

export const problemSetSchema = setSummarySchema
  .extend({
    instructions: z
      .string()
      .nullable()
      .describe('Markdown with maths. For a student, null until the set opens'),
    seen: z.boolean().describe('A student has opened it, so it cannot be unpublished'),
    solutionsSeenBy: z
      .int()
      .describe(
        'Students who have opened a solution, and could copy it if the set reopened. A student is told of themselves',
      ),
    olderGrades: z
      .int()
      .optional()
      .describe('Staff only: submissions whose grade is from an older grader, until a regrade'),
    terms: termsSchema,
    progress: z
      .object({ done: z.int(), total: z.int() })
      .describe('Variants stored, of those needed. A student is told of their own'),
    problems: z.array(
      problemOutlineSchema.extend({
        options: optionsSchema.optional().describe('Staff only'),
        problem: problemJsonSchema.optional().describe('Staff only'),
        regradedAs: z
          .object({ marking: markingSchema, carriedCredit: z.number() })
          .optional()
          .describe("Present if a regrade of this problem alone has left it unlike the set's"),
        prompt: z
          .string()
          .nullish()
          .describe("Staff only. A student's is in their variant's sheet"),
        standardPrompt: z.boolean().optional().describe('Staff only. Left out if true'),
      }),
    ),
  })
  .meta({ id: 'ProblemSet' });
export type ProblemSetView = z.output<typeof problemSetSchema>;

export const readyMadeCourseSchema = setChangesSchema
  .omit({ title: true, problems: true })
  .describe('Settings for each of its sets');
export type ReadyMadeCourse = z.output<typeof readyMadeCourseSchema>;

export const readyMadeSetSchema = z.object({
  id: z.string(),
  title: z.string(),
  inCourse: z.boolean().describe('It covers one unit, and is part of the ready-made course'),
  problems: z.array(z.object({ kind: z.string(), options: optionsSchema, points: z.number() })),
});
export type ReadyMadeSet = z.output<typeof readyMadeSetSchema>;
