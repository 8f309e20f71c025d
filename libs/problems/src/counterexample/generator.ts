import { type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { MAX_INSTANCE_ROWS } from './contest.js';
import { boundSchema, contestFor, contestShape, heuristicSchema, workingRange } from './problem.js';

const DEFAULT_WIDTH = 98;
/** Wide enough that nobody has to resort to fractions. */
const COMFORTABLE_WIDTH = 20;

export const optionsSchema = z
  .strictObject({
    heuristic: heuristicSchema.default('shortest-first'),
    ...contestShape,
    min: boundSchema
      .describe("Each student's own range is drawn between min and max; 1 if left out")
      .meta({ title: 'Minimum' }),
    max: boundSchema.describe('min + 98 if left out').meta({ title: 'Maximum' }),
  })
  .transform(({ min = 1, max = min + DEFAULT_WIDTH, size, ...settings }) => {
    const bounded = { ...settings, size, min, max };
    const contest = contestFor(bounded, 'options.');
    const sizes = times(3, (more) => contest.needs.rows + more).filter(
      (rows) => rows <= MAX_INSTANCE_ROWS && !contest.objectToSize?.(rows),
    );
    const [low, high] = workingRange(bounded, contest);
    const width = Math.max(contest.needs.width, Math.min(COMFORTABLE_WIDTH, (high - low) >> 1));
    return { settings, sizes: size === undefined ? sizes : [size], low, high, width };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: () => 1 };

/** Both ends must be used, so that no instance fits two different ranges. */
function draw({ settings, sizes, low, high, width }: Options, random: Random): Candidate {
  const ends = times(2, () => random.between(low, high - width));
  const { loses, ...others } = settings;
  return {
    problem: {
      ...others,
      ...(loses === 'all' && { loses }),
      size: random.pick(sizes),
      min: Math.min(...ends),
      max: Math.max(...ends) + width,
      useEnds: true,
    },
    // The idea is the work, and it is the same for everyone.
    shape: 0,
    effort: 0,
  };
}
