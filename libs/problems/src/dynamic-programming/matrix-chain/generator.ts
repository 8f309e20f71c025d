import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { LARGEST_DIMENSION, MOST_MATRICES } from './problem.js';

const SMALLEST_DIMENSION = 2;
/** In a short chain, the first and the last dimension are two of this many largest. */
const ENDS_AMONG = 3;
/** A shorter chain has too few splits in its middle for every wrong rule to show. */
const FEWEST_DIAGNOSTIC = 5;

export const optionsSchema = z
  .strictObject({
    size: z.int().min(3).max(MOST_MATRICES).default(6).describe('How many matrices'),
    max: z
      .int()
      .max(LARGEST_DIMENSION)
      .optional()
      .describe('The number of matrices plus 10, if left out')
      .meta({ title: 'Largest dimension' }),
  })
  .refine(({ size, max = Infinity }) => max >= size + SMALLEST_DIMENSION, {
    path: ['max'],
    error:
      'The dimensions all differ, so this must be at least 2 more than the number of matrices.',
  });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => (size * size) / 5 };

function draw({ size, max = size + 10 }: Options, random: Random): Candidate | string {
  // In a short chain with a small dimension at an end, splitting off one matrix nearly always wins.
  const drawn = random.distinct(size + 1, SMALLEST_DIMENSION, max);
  const ends = drawn
    .toSorted((a, b) => b - a)
    .slice(0, size > FEWEST_DIAGNOSTIC ? undefined : ENDS_AMONG);
  const [first = max, last = max] = random.shuffled(ends);
  const dimensions = [first, ...drawn.filter((other) => other !== first && other !== last), last];
  if (size >= FEWEST_DIAGNOSTIC && !defeatsShortcuts(dimensions)) {
    return 'a shortcut would give nearly the right table. Allow larger dimensions.';
  }
  return { problem: { dimensions }, shape: size, effort: dimensions.reduce((a, b) => a + b) };
}

/**
 * A quick run with plain numbers: whether two chains are cheapest in their middle, and two are not
 * cheapest at their smallest dimension.
 */
function defeatsShortcuts(dimensions: readonly number[]): boolean {
  const size = dimensions.length - 1;
  const least = times(size * size, () => 0);
  let [inMiddle, notAtSmallest] = [0, 0];
  for (let more = 1; more < size; more++) {
    for (let first = 0, last = more; last < size; first++, last++) {
      const inner = dimensions.slice(first + 1, last + 1);
      const costs = inner.map(
        (dimension, offset) =>
          at(least, first * size + first + offset) +
          at(least, (first + offset + 1) * size + last) +
          at(dimensions, first) * dimension * at(dimensions, last + 1),
      );
      const best = (least[first * size + last] = Math.min(...costs));
      if (best < Math.min(at(costs, 0), at(costs, -1))) inMiddle++;
      if (best < at(costs, inner.indexOf(Math.min(...inner)))) notAtSmallest++;
    }
  }
  return Math.min(inMiddle, notAtSmallest) >= 2;
}
