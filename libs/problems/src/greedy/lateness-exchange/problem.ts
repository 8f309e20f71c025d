import { type Exact, invalidProblem, quote } from '#engine';
import * as z from 'zod';
import { nameSchema } from '../../common/names.js';
import { listSchema } from '../../common/numbers.js';
import { byDeadline, checkedJobs, type Job, jobsSchema } from '../scheduling/lateness.js';

export type Row = { swap?: readonly string[]; order?: readonly string[]; maxLateness?: Exact };
export type Fields = Record<never, never>;

/** This many jobs can take 120 swaps. */
export const MAX_EXCHANGE_JOBS = 16;

export const problemSchema = z
  .strictObject({
    jobs: jobsSchema(2, MAX_EXCHANGE_JOBS),
    order: listSchema(nameSchema, 'jobs', 0, MAX_EXCHANGE_JOBS)
      .optional()
      .describe('The names of the jobs in their starting order. Without it, they start as listed'),
  })
  .transform((given) => {
    const jobs = checkedJobs(given.jobs);
    const order = given.order ? inOrder(jobs, given.order) : jobs;
    if (order.toSorted(byDeadline).every((job, place) => job === order[place])) {
      throw invalidProblem(
        'order',
        'The jobs are in order of deadline, so there is nothing to swap.',
      );
    }
    return { order };
  });
export type Problem = z.infer<typeof problemSchema>;

/** The order may also give the jobs by their place in the list, counted from 1 or from 0. */
function inOrder(jobs: readonly Job[], entries: readonly string[]): Job[] {
  const names = jobs.map(({ name }) => name);
  const isByPlace = entries.every((entry) => /^\d+$/.test(entry) && !names.includes(entry));
  const first = entries.includes('0') ? 0 : 1;
  const order = entries.map((entry, place) => {
    const job = jobs[isByPlace ? Number(entry) - first : names.indexOf(entry)];
    if (!job) throw invalidProblem(`order.${place}`, `There is no job ${quote(entry)}.`);
    return job;
  });
  const twice = order.find((job, place) => order.indexOf(job) !== place);
  if (twice) throw invalidProblem('order', `${quote(twice.name)} is listed twice.`);
  const missing = jobs.find((job) => !order.includes(job));
  if (missing) throw invalidProblem('order', `${quote(missing.name)} is missing from the order.`);
  return order;
}
