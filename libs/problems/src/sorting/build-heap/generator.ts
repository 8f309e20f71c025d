import { at, type Candidate, type Generator, integer, type Random, times } from '#engine';
import * as z from 'zod';
import { endOf, rowsFrom } from '../arrays/algorithm.js';
import { arrayOptions, drawValues } from '../arrays/values.js';
import { algorithmFor, turnsOf } from './algorithm.js';
import { settingsShape } from './problem.js';
import { childrenOf, parentOf, sifted } from './sifts.js';

export const optionsSchema = z.strictObject({ ...arrayOptions(6, 13), ...settingsShape });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw({ size, entries, ties, order, method }: Options, random: Random): Candidate | string {
  const drawn = method === 'insertion' ? rising(size, random) : unsifted(size, random);
  let ranks = drawn.map((rank) => (order === 'max' ? rank : size - 1 - rank));
  if (ties === 'some') {
    const left = 2 * random.between(0, parentOf(size - 1) - 1) + 1;
    ranks = ranks.with(left + 1, at(ranks, left));
  }
  const algorithm = algorithmFor({ values: ranks.map(integer), order, method });
  const rows = rowsFrom(algorithm);
  if (rows.length < 2) return 'too few entries move.';
  const problem = {
    values: drawValues(ranks, entries, random),
    order,
    ...(method !== 'bottom-up' && { method }),
  };
  return { problem, shape: rows.length, effort: endOf(algorithm, rows.at(-1)).at.swaps };
}

/** Later entries tend to be larger, so that most of them rise. */
function rising(size: number, random: Random): number[] {
  const keys = times(size, (place) => place + random.between(0, 2 * size) + place / size);
  return keys.map((key) => keys.filter((other) => other < key).length);
}

/** A max-heap with its sifts undone, from the root on. One low parent stays, and the others sink to a leaf. */
function unsifted(size: number, random: Random): readonly number[] {
  const values = random.shuffled(times(size, integer));
  const building = { values, order: 'max', method: 'bottom-up' } as const;
  let ranks: readonly number[] = endOf(algorithmFor(building)).array.map(Number);
  const parents = turnsOf(building).reverse();
  const still = size < 10 ? -1 : random.pick(parents.slice(parents.length >> 1));
  for (const top of parents.filter((place) => place !== still)) {
    const path = [top];
    for (
      let children = childrenOf(top, size);
      children.length > 0;
      children = childrenOf(at(path, -1), size)
    ) {
      // Comparing with each child in turn goes wrong only where the right child moves up.
      path.push(random.between(0, 2) > 0 ? at(children, -1) : at(children, 0));
    }
    ranks = sifted(ranks, path.reverse());
  }
  return ranks;
}
