import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { touchingSchema } from '../../common/activity-problem.js';
import { activitiesJson, clockPlan } from '../../common/draw-activities.js';
import { MAX_JOBS } from '../scheduling/jobs.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_JOBS).default(13).describe('How many activities'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two activities start together'),
  touching: touchingSchema,
  clock: z
    .boolean()
    .default(false)
    .describe('Times such as 9:30, from 8:00 on')
    .meta({ title: 'Times of day' }),
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/**
 * The starts and the rooms are drawn first. Each activity then finishes just before the next one
 * in its room starts, so that only one room is free at a time and a guess seldom finds it.
 */
function draw({ size, ties, touching, clock }: Options, random: Random): Candidate | string {
  // The number of rooms varies, or it would be the same for everybody.
  const depth = size < 10 ? 3 : Math.round(Math.sqrt(size)) + random.between(0, 1);
  const openings = [0, 1, ...random.distinct(depth - 2, 2, size - 3).sort((a, b) => a - b)];
  const tied = ties === 'some' ? 1 : -1;
  let time = random.between(0, 3);
  const starts = times(size, (place) =>
    place === 0 || place === tied ? time : (time += random.between(2, 3)),
  );
  const finishes = starts.map((start) => Math.max(start + 2, time + random.between(-1, 4)));

  /** The last activity in each room, with the one that started longest ago first. */
  const latest: number[] = [];
  let [touches, oldest] = [0, 0];
  for (let place = 0; place < size; place++) {
    if (!openings.includes(place)) {
      const rank = random.between(0, latest.length - 1);
      const before = at(latest.splice(rank, 1), 0);
      if (rank === 0) oldest++;
      // Touching matters most beside the opening of a room, where it changes the number of rooms.
      const mayTouch =
        touching === 'allowed' || before < place - 2 || (before < place - 1 && place > 2);
      const isTouch = mayTouch && (openings.includes(place - 1) || random.between(0, 2) === 0);
      if (isTouch && openings.includes(place - 1)) touches++;
      const touched = touching === 'allowed' ? place : place - 1;
      finishes[before] = isTouch ? at(starts, touched) : at(starts, place) - 1;
    }
    latest.push(place);
  }
  if (size >= 10 && touches < 2) return 'too few activities touch.';
  if (3 * oldest > size - depth) return 'using the rooms in turn does too well.';
  const activities = starts.map((start, place) => ({ start, finish: at(finishes, place) }));
  // Each activity adds at most 3 to the time, and the last finish at most 7 more.
  const day = clock ? clockPlan({}, 3 * size + 7).clock : undefined;
  return {
    problem: { ...activitiesJson(random.shuffled(activities), touching, day), touching },
    shape: size,
    effort: time,
  };
}
