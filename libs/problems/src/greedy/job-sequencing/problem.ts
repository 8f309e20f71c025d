import { type Exact, isWhole } from '#engine';
import * as z from 'zod';
import { amountSchema, checkAddable, exactSchema, listSchema } from '../../common/numbers.js';
import { jobNameSchema, MAX_JOBS, withNames } from '../scheduling/jobs.js';

export type Row = { job?: string; slot?: string; profit?: Exact };
export type Fields = Record<never, never>;

const MAX_DEADLINE = 1000;

const deadlineSchema = exactSchema
  .refine((value) => isWhole(value) && value.gte(1) && value.lte(MAX_DEADLINE), {
    error: `A deadline is the number of a slot: a whole number from 1 to ${MAX_DEADLINE}.`,
  })
  .transform((value) => value.valueOf());

const jobSchema = z.strictObject({
  name: jobNameSchema,
  deadline: deadlineSchema,
  profit: amountSchema,
});

export const problemSchema = z
  .strictObject({ jobs: listSchema(jobSchema, 'jobs', 1, MAX_JOBS) })
  .transform(({ jobs }) => {
    checkAddable(
      jobs.map(({ profit }) => profit),
      'jobs',
    );
    const lastSlot = Math.max(...jobs.map(({ deadline }) => deadline));
    // Slots past the last deadline can be written too, so that using one is marked as a mistake.
    return { jobs: withNames(jobs), lastSlot, slotCount: Math.max(lastSlot + 1, jobs.length) };
  });
export type Problem = z.infer<typeof problemSchema>;
export type Job = Problem['jobs'][number];
