import type { Exact } from '#engine';
import * as z from 'zod';
import type { SortedQueue } from '../../common/sorted-queue.js';
import { MAX_JOBS } from '../scheduling/jobs.js';
import { checkedJobs, type Job, jobsSchema } from '../scheduling/lateness.js';

export type Row = { job?: string; finish?: Exact; lateness?: Exact };
export type Fields = { maxLateness?: Exact };

export interface State {
  queue: SortedQueue<Job>;
  /** The last finish, as written. */
  time: Exact;
  /** The largest lateness so far, and the sum of them all. */
  worst: Exact | undefined;
  total: Exact;
}

export const signedSchema = z
  .boolean()
  .default(false)
  .describe('A job that ends early has a negative lateness, and not 0')
  .meta({ title: 'Lateness may be negative' });

export const problemSchema = z
  .strictObject({ jobs: jobsSchema(1, MAX_JOBS), signed: signedSchema })
  .transform(({ jobs, signed }) => ({ jobs: checkedJobs(jobs), signed }));
export type Problem = z.infer<typeof problemSchema>;
