import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { MAX_JOBS } from '../scheduling/jobs.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(5).max(MAX_JOBS).default(11).describe('How many jobs'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two jobs have the same profit'),
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** From this size, a variant can be held to making a guess at the slots fail. */
const DIAGNOSTIC_SIZE = 11;
/** How many ways there must be to give each job some free slot that is on time. */
const FEWEST_CHOICES = 500;

/**
 * The jobs are drawn in order of profit. Each first gets its part: to be left out, to be pushed to
 * an earlier slot, or to get the slot of its deadline. Then it gets a deadline that leads to that.
 */
function draw({ size, ties }: Options, random: Random): Candidate | string {
  const refusals = Math.round(size / 3.5);
  const slots = times(size - refusals, (index) => index + 1);
  const refused = random.distinct(refusals, Math.floor(size / 3), size - 1);
  if (refused.includes(size - 1) && refused.includes(size - 2))
    return 'the last rows are too easy.';
  const isTaken = new Set<number>();
  let [pushed, choices] = [0, 1];
  const deadlines: number[] = [];
  for (let place = 0; place < size; place++) {
    const firstFree = slots.find((slot) => !isTaken.has(slot)) ?? slots.length + 1;
    const isRefused = refused.includes(place);
    const wantsPush = random.between(0, 3) > 0;
    // A job can be left out only once slot 1 is taken, so the job before sees to that.
    const fillsFirst = firstFree === 1 && refused.includes(place + 1);
    const secondFree = slots.find((slot) => slot > 1 && !isTaken.has(slot)) ?? Infinity;
    const open = slots.filter((slot) =>
      isRefused ? slot < firstFree : slot >= firstFree && (!fillsFirst || slot < secondFree),
    );
    const full = open.filter((slot) => isTaken.has(slot));
    const deadline = random.pick(wantsPush && full.length > 0 ? full : open);
    deadlines.push(deadline);
    if (isRefused) continue;
    const free = slots.filter((slot) => slot <= deadline && !isTaken.has(slot));
    isTaken.add(at(free, -1));
    if (at(free, -1) < deadline) pushed++;
    choices *= free.length;
  }
  if (size >= DIAGNOSTIC_SIZE && choices < FEWEST_CHOICES)
    return 'the slots are too easy to guess.';
  if (pushed < Math.floor(slots.length / 2)) return 'too few jobs are pushed to an earlier slot.';

  const profits = random.distinct(size, 5, 5 * size + 5).sort((a, b) => b - a);
  if (ties === 'some') {
    const tied = random.between(1, size - 1);
    profits[tied] = at(profits, tied - 1);
  }
  const jobs = deadlines.map((deadline, place) => ({ deadline, profit: at(profits, place) }));
  const effort = profits.reduce((total, profit) => total + profit);
  return { problem: { jobs: random.shuffled(jobs) }, shape: size, effort };
}
