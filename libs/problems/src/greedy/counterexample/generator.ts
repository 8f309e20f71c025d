import { type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import {
  boundSchema,
  checkedHeuristic,
  settingsShape,
  heuristicOf,
  heuristicSchema,
  workingRange,
} from './problem.js';

/** With fewer ranges to draw from, a misread bound too often gives the range of a classmate. */
const DEFAULT_WIDTH = 198;
/** Wide enough that nobody has to resort to fractions. */
const COMFORTABLE_WIDTH = 20;

export const DEFAULT_HEURISTIC = 'shortest-first';

export const optionsSchema = z
  .strictObject({
    heuristic: heuristicSchema.default(DEFAULT_HEURISTIC),
    ...settingsShape,
    min: boundSchema
      .describe(
        "Each student's own range is drawn between min and max; 1 if left out, or −99 for Dijkstra",
      )
      .meta({ title: 'Minimum' }),
    max: boundSchema.describe('min + 198 if left out').meta({ title: 'Maximum' }),
  })
  .transform(({ min: givenMin, max: givenMax, size, ...settings }) => {
    const min = givenMin ?? (heuristicOf(settings).needs.around ? -DEFAULT_WIDTH / 2 : 1);
    const max = givenMax ?? min + DEFAULT_WIDTH;
    const bounded = { ...settings, size, min, max };
    const rule = checkedHeuristic(bounded, 'options.');
    const [low, high] = workingRange(bounded, rule);
    const width = Math.max(rule.needs.width, Math.min(COMFORTABLE_WIDTH, (high - low) >> 1));
    // The fewer the rows, the less likely that an instance loses by luck.
    return { settings, size: size ?? rule.needs.rows, low, high, width, around: rule.needs.around };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: () => 1 };

/** Both ends must be used, so that no instance fits two different ranges. */
function draw(options: Options, random: Random): Candidate {
  const { settings, size } = options;
  const { loses, ...others } = settings;
  return {
    problem: {
      ...others,
      ...(loses === 'all' && { loses }),
      size,
      ...drawRange(options, random),
      useEnds: true,
    },
    // The idea is the work, and it is the same for everyone.
    shape: 0,
    effort: 0,
  };
}

function drawRange(
  { low, high, width, around }: Options,
  random: Random,
): { min: number; max: number } {
  if (around) return { min: random.between(low, around[0]), max: random.between(around[1], high) };
  const ends = times(2, () => random.between(low, high - width));
  return { min: Math.min(...ends), max: Math.max(...ends) + width };
}
