import { type Candidate, type Generator, integer, type Random, times } from '#engine';
import * as z from 'zod';
import { rowsFrom } from '../arrays/algorithm.js';
import { arrayOptions, drawValues } from '../arrays/values.js';
import { algorithmFor } from './algorithm.js';
import { checkSelect, settingsShape } from './problem.js';
import { pivotPlace, usualPivot } from './schemes.js';

export const optionsSchema = z.strictObject({ ...arrayOptions(6, 12), ...settingsShape });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** The pivot is the median, and most entries start on the wrong side of it. */
function draw({ size, entries, ties, ...given }: Options, random: Random): Candidate | string {
  checkSelect(given, size);
  const { scheme, select, equal, countFrom } = given;
  const settings = { ...given, pivot: given.pivot ?? usualPivot(scheme) };
  const median = (size - 1) >> 1;
  const small = [...random.shuffled(times(median - 1, (rank) => rank)), median - 1];
  const large = random.shuffled(times(size - 1 - median, (rank) => median + 1 + rank));
  if (ties === 'some' || scheme === 'three-way') small[0] = median;
  if (scheme === 'three-way' && size > 8) large[0] = median;

  let ranks: number[];
  if (scheme === 'lomuto') {
    // One small entry at the front is swapped with itself, and each of the others needs a row.
    // It is nearly the median, so that a student who takes it for the pivot has as much to do.
    ranks = [...small.splice(-1), ...large.splice(-1), ...random.shuffled([...small, ...large])];
  } else {
    const misplaced = Math.ceil((2 * median) / 3);
    const left = [...large.splice(0, misplaced), ...small.splice(misplaced)];
    ranks = [...random.shuffled(left), ...random.shuffled([...small, ...large])];
  }
  ranks.splice(pivotPlace(settings, 0, size - 1), 0, median);
  if (select !== undefined) ranks = random.shuffled(ranks);

  // With such an end as its pivot, another scheme would swap nothing, and could not be recognised.
  if (ranks[0] === 0 || ranks.at(-1) === size - 1)
    return 'an end of the array is in its sorted place.';
  const rows = rowsFrom(algorithmFor({ ...settings, values: ranks.map(integer) })).length;
  if (rows < (size < 10 ? 2 : 3)) return 'too few entries move.';
  const problem = {
    values: drawValues(ranks, entries, random),
    scheme,
    ...(given.pivot && { pivot: given.pivot }),
    ...(equal !== 'left' && { equal }),
    ...(countFrom !== 1 && { countFrom }),
    ...(select && { select }),
  };
  return { problem, shape: rows, effort: size };
}
