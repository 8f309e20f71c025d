import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { MAX_JOBS } from '../scheduling/jobs.js';
import { signedSchema } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(4).max(MAX_JOBS).default(9).describe('How many jobs'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two jobs share a deadline'),
  signed: signedSchema,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** The jobs are drawn in the order in which they run, each with a deadline near its finish. */
function draw({ size, ties, signed }: Options, random: Random): Candidate | string {
  const tied = ties === 'some' ? random.between(1, size - 1) : -1;
  let [finish, deadline] = [0, 0];
  const jobs = times(size, (place) => {
    const length = random.between(1, 9);
    finish += length;
    const lateness = random.between(0, 3) > 0 ? random.between(1, 9) : -random.between(1, 4);
    if (place !== tied) deadline = Math.max(deadline + 1, length, finish - lateness);
    return { length, deadline, lateness: finish - deadline };
  });
  const count = (test: (job: (typeof jobs)[number], place: number) => boolean): number =>
    jobs.filter(test).length;
  const several = size < 8 ? 1 : 2;
  const slack = (place: number): number => at(jobs, place).deadline - at(jobs, place).length;
  const worst = Math.max(...jobs.map(({ lateness }) => lateness));

  // A column of zeros, or the last row's lateness as the maximum, must not do well.
  // The other order of a tie may make one job fewer late.
  const late = count((job) => job.lateness > 0) - (size < 9 ? 0 : 1);
  if (2 * late <= size) return 'too few jobs are late.';
  if (count((job) => job.lateness < 0) < several) return 'too few jobs are early.';
  if (at(jobs, -1).lateness === worst) return 'the last job is the latest.';
  const misled = count(
    (_job, place) =>
      place > 0 && place !== tied && place !== tied + 1 && slack(place) < slack(place - 1),
  );
  if (misled < several) return 'least slack gives nearly the same order.';
  const given = random.shuffled(jobs).map(({ length, deadline }) => ({ length, deadline }));
  return { problem: { jobs: given, signed }, shape: size, effort: finish };
}
