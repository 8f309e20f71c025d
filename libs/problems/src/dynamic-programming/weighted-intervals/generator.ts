import { at, type Candidate, type Generator, integer, type Random, times } from '#engine';
import * as z from 'zod';
import { scheduleInOrder } from '../../common/activities.js';
import { touchingSchema } from '../../common/activity-problem.js';
import { MAX_SIZE } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';

/** In a shorter table, a greedy rule is often right. */
const FEWEST_TO_BEAT_GREEDY = 5;

export const optionsSchema = z.strictObject({
  size: z.int().min(3).max(MAX_SIZE).default(8).describe('Activities'),
  max: z
    .int()
    .min(5)
    .max(1000)
    .default(12)
    .describe('The largest value')
    .meta({ title: 'Largest value' }),
  ties: z
    .enum(['none', 'some'])
    .default('none')
    .describe('Whether two activities finish at the same time')
    .meta(titled('Equal finishes', { none: 'None', some: 'At least one pair' })),
  touching: touchingSchema,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw({ size, max, ties, touching }: Options, random: Random): Candidate | string {
  const tiedRow = ties === 'some' ? random.between(1, size - 1) : 0;
  const finishes: number[] = [];
  const best = [0];
  const drawn = times(size, (row) => {
    const finish =
      row === 0
        ? random.between(3, 4)
        : at(finishes, -1) + (row === tiedRow ? 0 : random.between(1, 3));
    // Many start just as an earlier one finishes, so that the rule for touching matters.
    const earlier = finishes[row - random.between(1, 3)] ?? random.between(1, 2);
    const start = Math.min(finish - 1, earlier - random.pick([0, 0, 1]));
    const p =
      finishes.findLastIndex((time) => (touching === 'allowed' ? time <= start : time < start)) + 1;
    // The value is drawn to fit the decision, so that both decisions are common and none is a tie.
    const toBeat = at(best, row) - at(best, p);
    const isLeft = toBeat >= max || (toBeat > 1 && random.between(1, 5) <= 3);
    const value = isLeft
      ? random.between(1, Math.min(toBeat - 1, max))
      : random.between(toBeat + 1, max);
    finishes.push(finish);
    best.push(isLeft ? at(best, row) : at(best, p) + value);
    return { start, finish, value };
  });
  const activities = drawn.map(({ start, finish, value }) => ({
    start: integer(start),
    finish: integer(finish),
    value,
  }));
  const greedyWins = [activities, activities.toSorted((a, b) => b.value - a.value)].some(
    (order) =>
      scheduleInOrder(order, touching).reduce((total, { value }) => total + value, 0) ===
      at(best, -1),
  );
  if (size >= FEWEST_TO_BEAT_GREEDY && greedyWins)
    return 'a greedy rule would find the best value.';
  return {
    problem: { activities: drawn, ...(touching === 'clash' && { touching }) },
    shape: 0,
    effort: at(best, -1),
  };
}
