import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { gridProblem, latticeLinks, type Link, neighboursBy } from '../../graphs/grid.js';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(5).max(MAX_VERTICES).default(9).describe('How many vertices'),
  directed: z.boolean().default(false).describe('Whether each edge goes one way only'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two vertices are equally near'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** The order of settling and the distances are drawn first, and then weights that give them. */
function draw({ size, directed, ties, ...settings }: Options, random: Random): Candidate | string {
  const links = latticeLinks(size);
  const neighbours = neighboursBy(size, links);
  const order = [0];
  const reached = new Set(at(neighbours, 0));
  while (reached.size > 0) {
    const vertex = random.pick([...reached]);
    order.push(vertex);
    reached.delete(vertex);
    for (const other of at(neighbours, vertex)) if (!order.includes(other)) reached.add(other);
  }

  const tiedPlace = ties === 'some' ? random.between(2, size - 2) : 0;
  const distances = times(size, () => 0);
  const weights = new Map<Link, number>();
  const [improving, notImproving] = [new Set<number>(), new Set<number>()];
  let jumps = 0;
  for (const [place, to] of [...order.entries()].slice(1)) {
    const last = at(order, place - 1);
    const distance = at(distances, last) + (place === tiedPlace ? 0 : random.between(1, 3));
    distances[to] = distance;
    const earlier = order.slice(0, place).filter((from) => at(neighbours, to).includes(from));
    const nearer = earlier.filter((from) => at(distances, from) < distance);
    if (nearer.length === 0) return 'the two vertices that tie lie on one path.';
    const parent = random.pick(nearer);
    let best = Infinity;
    for (const from of earlier) {
      if (directed && from !== parent && random.between(0, 4) === 0) {
        weights.set({ from: to, to: from }, random.between(1, 6));
        continue;
      }
      const path = distance + (from === parent ? 0 : random.between(1, 5));
      weights.set({ from, to }, path - at(distances, from));
      if (path > best) notImproving.add(from);
      else if (path < best && best < Infinity) improving.add(from);
      best = Math.min(best, path);
    }
    if (parent !== last) jumps++;
  }
  const least = size < 8 ? 1 : 2;
  if (Math.min(improving.size, notImproving.size, jumps) < least) return 'too few paths compete.';

  if (directed) {
    // An edge back towards the source changes no distance, and gives the graph a two-way pair.
    const { from, to } = random.pick(
      [...weights.keys()].filter((link) => at(distances, link.from) < at(distances, link.to)),
    );
    weights.set({ from: to, to: from }, random.between(1, 6));
  }
  // The edges are listed in the same way for every variant, so the list says nothing of the order.
  const edges = [...weights]
    .map(([{ from, to }, weight]) =>
      directed || from < to ? { from, to, weight } : { from: to, to: from, weight },
    )
    .sort((a, b) => a.from - b.from || a.to - b.to);
  return {
    problem: {
      ...gridProblem(size, edges, ({ weight }) => weight),
      directed,
      source: 'A',
      ...settings,
    },
    shape: size > 12 ? size : improving.size,
    effort: edges.reduce((total, { weight }) => total + weight, 0),
  };
}
