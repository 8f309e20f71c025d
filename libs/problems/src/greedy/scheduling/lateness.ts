// Jobs with a length and a deadline, on one machine that starts at time 0 and is never idle.
import {
  add,
  type Check,
  compare,
  equal,
  type Exact,
  type Figure,
  format,
  max,
  type NumberHints,
  say,
  subtract,
  sum,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { amountSchema, checkAddable, hintsFor, listSchema } from '../../common/numbers.js';
import { jobNameSchema, withNames } from './jobs.js';

export interface Job {
  name: string;
  length: Exact;
  deadline: Exact;
}

const jobSchema = z.strictObject({
  name: jobNameSchema,
  length: amountSchema,
  deadline: amountSchema,
});
type GivenJob = z.infer<typeof jobSchema>;

/** Pass the parsed list to `checkedJobs`. */
export function jobsSchema(least: number, most: number): z.ZodType<GivenJob[]> {
  return listSchema(jobSchema, 'jobs', least, most);
}

export function checkedJobs(given: readonly GivenJob[]): Job[] {
  checkAddable(numbersOf(given), 'jobs');
  return withNames(given);
}

function numbersOf(jobs: readonly GivenJob[]): Exact[] {
  return jobs.flatMap(({ length, deadline }) => [length, deadline]);
}

export function byDeadline(a: Job, b: Job): number {
  return compare(a.deadline, b.deadline);
}

export function byLength(a: Job, b: Job): number {
  return compare(a.length, b.length);
}

export function bySlack(a: Job, b: Job): number {
  return compare(add(a.deadline, b.length), add(b.deadline, a.length));
}

/** A job that is early has a lateness of 0, or a negative one if `signed`. */
export function latenessOf({ deadline }: Job, finish: Exact, signed = false): Exact {
  return signed || compare(finish, deadline) > 0 ? subtract(finish, deadline) : ZERO;
}

/** The lateness of each job, when they run in this order. */
export function latenesses(order: readonly Job[]): Exact[] {
  let time = ZERO;
  return order.map((job) => latenessOf(job, (time = add(time, job.length))));
}

export function maxLatenessOf(order: readonly Job[]): Exact {
  return latenesses(order).reduce(max);
}

export function totalLength(jobs: readonly Job[]): Exact {
  return sum(jobs.map(({ length }) => length));
}

/** For a cell that holds a finish or a lateness. */
export function timeHints(jobs: readonly Job[]): NumberHints {
  const least = jobs.map(({ deadline }) => deadline).reduce(max);
  return { ...hintsFor(numbersOf(jobs), totalLength(jobs)), least: least.neg() };
}

export const MAX_LATENESS_ALIASES = ['max lateness', 'maximum', 'max', 'Lmax', 'largest lateness'];

export function jobsFigure(title: string, jobs: readonly Job[]): Figure {
  const rows = jobs.map(({ name, length, deadline }) => [name, format(length), format(deadline)]);
  return { type: 'table', title, headings: ['Job', 'Length', 'Deadline'], rows };
}

export function jobsIdentity(jobs: readonly Job[]): string {
  return jobs.map(({ length, deadline }) => say`${length}:${deadline}`).join(' ');
}

/** A bound that holds for every order, and so needs no schedule and no sorting. */
export function checkLeastLateness(jobs: readonly Job[], found: Exact, signed = false): Check {
  const bounds = jobs.map(({ deadline }) => {
    const dueByThen = jobs.filter((job) => compare(job.deadline, deadline) <= 0);
    return subtract(totalLength(dueByThen), deadline);
  });
  const bound = bounds.reduce(max);
  return {
    name: 'lower-bound',
    claim: say`The jobs that are due by any time cannot all end before their total length, so no order has a maximum lateness below ${found}.`,
    holds: equal(found, signed ? bound : max(bound, ZERO)),
  };
}
