import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { defaultName } from '../../common/names.js';
import { MAX_EXCHANGE_JOBS } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(4).max(MAX_EXCHANGE_JOBS).default(6).describe('How many jobs'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two jobs share a deadline'),
});
type Options = z.infer<typeof optionsSchema>;

type Job = Record<'length' | 'deadline', number>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** The finished order is drawn first, and then legal swaps are undone, one more than there are jobs. */
function draw({ size, ties }: Options, random: Random): Candidate | string {
  const tied = ties === 'some' ? random.between(1, size - 1) : -1;
  let [finish, deadline] = [0, 0];
  const lengths = random.shuffled(times(size, (index) => 1 + (index % 6)));
  const order = lengths.map((length, place): Job => {
    finish += length;
    if (place !== tied) deadline = Math.max(deadline + 1, length, finish - random.between(0, 3));
    return { length, deadline };
  });
  const swaps = size < 5 ? size : size + 1;
  if (maxLateness(order) === 0) return 'no job is late.';
  const route: Job[][] = [];
  const lastStaysFor = swaps - random.between(3, 6);
  for (let undone = 0; undone < swaps; undone++) {
    const places: number[] = [];
    for (let place = 1; place < size; place++) {
      // Whichever job is pushed to the end is mostly the latest one, so that is put off for a while.
      const isPutOff = place === size - 1 && undone < lastStaysFor && places.length > 0;
      if (!isPutOff && at(order, place - 1).deadline < at(order, place).deadline)
        places.push(place);
    }
    const place = random.pick(places);
    route.push([...order]);
    order.splice(place - 1, 2, at(order, place), at(order, place - 1));
  }
  const misleading = order.flatMap((job, place) =>
    order
      .slice(place)
      .filter((later) => later.length < job.length && later.deadline >= job.deadline),
  );
  if (misleading.length < Math.min(size - 3, 3)) return 'going by length does too well.';
  if (!needsWork(order, route) || !needsWork(order, fromTheLeft(order))) {
    return 'the maximum lateness is too easy to guess.';
  }
  const jobs = random.shuffled(order);
  const problem = { jobs, order: order.map((job) => defaultName(jobs.indexOf(job))) };
  return { problem, shape: swaps, effort: finish };
}

function maxLateness(order: readonly Job[]): number {
  let [time, worst] = [0, 0];
  for (const { length, deadline } of order) worst = Math.max(worst, (time += length) - deadline);
  return worst;
}

/** The order after each swap, for someone who always swaps the first inversion. */
function fromTheLeft(order: readonly Job[]): Job[][] {
  const place = order.findIndex(
    (job, index) => job.deadline > (order[index + 1]?.deadline ?? Infinity),
  );
  if (place < 0) return [];
  const after = order.toSpliced(place, 2, at(order, place + 1), at(order, place));
  return [after, ...fromTheLeft(after)];
}

/** Whether the maximum changes often, and is mostly neither the first one nor the last job's. */
function needsWork(start: readonly Job[], rows: readonly Job[][]): boolean {
  const maximums = rows.map(maxLateness);
  const end = start.reduce((total, { length }) => total + length, 0);
  const first = maxLateness(start);
  const likeFirst = maximums.filter((maximum) => maximum === first);
  const likeLast = rows.filter((row, index) => end - at(row, -1).deadline === maximums[index]);
  return (
    new Set(maximums).size >= Math.min(start.length - 2, 3) &&
    3 * likeFirst.length <= rows.length &&
    4 * likeLast.length <= rows.length
  );
}
