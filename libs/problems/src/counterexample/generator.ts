import { type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import {
  boundSchema,
  checkedHeuristic,
  settingsShape,
  heuristicSchema,
  workingRange,
} from './problem.js';

/** With fewer ranges to draw from, a misread bound too often gives the range of a classmate. */
const DEFAULT_WIDTH = 198;
/** Wide enough that nobody has to resort to fractions. */
const COMFORTABLE_WIDTH = 20;

export const optionsSchema = z
  .strictObject({
    heuristic: heuristicSchema.default('shortest-first'),
    ...settingsShape,
    min: boundSchema
      .describe("Each student's own range is drawn between min and max; 1 if left out")
      .meta({ title: 'Minimum' }),
    max: boundSchema.describe('min + 198 if left out').meta({ title: 'Maximum' }),
  })
  .transform(({ min = 1, max = min + DEFAULT_WIDTH, size, ...settings }) => {
    const bounded = { ...settings, size, min, max };
    const rule = checkedHeuristic(bounded, 'options.');
    const [low, high] = workingRange(bounded, rule);
    const width = Math.max(rule.needs.width, Math.min(COMFORTABLE_WIDTH, (high - low) >> 1));
    // The fewer the rows, the less likely that an instance loses by luck.
    return { settings, size: size ?? rule.needs.rows, low, high, width };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: () => 1 };

/** Both ends must be used, so that no instance fits two different ranges. */
function draw({ settings, size, low, high, width }: Options, random: Random): Candidate {
  const ends = times(2, () => random.between(low, high - width));
  const { loses, ...others } = settings;
  return {
    problem: {
      ...others,
      ...(loses === 'all' && { loses }),
      size,
      min: Math.min(...ends),
      max: Math.max(...ends) + width,
      useEnds: true,
    },
    // The idea is the work, and it is the same for everyone.
    shape: 0,
    effort: 0,
  };
}
