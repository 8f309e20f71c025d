import { type Candidate, type Generator, integer, type Random, times } from '#engine';
import * as z from 'zod';
import { rowsFrom } from '../arrays/algorithm.js';
import { arrayOptions, drawValues } from '../arrays/values.js';
import { algorithmFor, countComparisons, levelsOf } from './algorithm.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({ ...arrayOptions(4, 13), ...settingsShape });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw(
  { size, entries, ties, method, largerHalf }: Options,
  random: Random,
): Candidate | string {
  const repeated = ties === 'some' ? random.between(1, size - 1) : -1;
  const ranks = random.shuffled(times(size, (rank) => (rank === repeated ? rank - 1 : rank)));
  const sorting = { values: ranks.map(integer), method, largerHalf };
  const rows = rowsFrom(algorithmFor(sorting)).length;
  if (rows < levelsOf(sorting).length) return 'a level changes nothing.';
  const problem = {
    values: drawValues(ranks, entries, random),
    method,
    ...(largerHalf !== 'left' && { largerHalf }),
  };
  return { problem, shape: rows, effort: countComparisons(sorting) };
}
