import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { Components } from '../../graphs/components.js';
import { gridLinks, gridProblem, type Link } from '../../graphs/grid.js';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_VERTICES).default(12).describe('How many vertices'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether some edges weigh the same'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

/** How many edges are tried in search of one after which enough others close a cycle. */
const EDGES_TRIED = 12;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** The order of the edges is drawn first, and then weights that put them in that order. */
function draw({ size, ties, ...settings }: Options, random: Random): Candidate | string {
  const links = gridLinks(size);
  const considered = drawOrder(size, links, random);
  if (typeof considered === 'string') return considered;
  const order = [
    ...considered,
    ...random.shuffled(links.filter((link) => !considered.includes(link))),
  ];

  // The last three edges tie with none, so every right table ends alike and has as many rows.
  const tieCount = ties === 'some' ? Math.floor(size / 6) : 0;
  const tied = random.distinct(tieCount, 1, considered.length - 4);
  let weight = 0;
  const rising = order.map(
    (_link, place) => (weight += tied.includes(place) ? 0 : random.between(1, 3)),
  );
  const weights = settings.maximum ? rising.map((rise) => weight + 1 - rise) : rising;
  return {
    problem: { ...gridProblem(size, links, (link) => weights[order.indexOf(link)]), ...settings },
    shape: considered.length,
    effort: weight,
  };
}

/** The edges up to the one that completes the tree, with those turned down spread among them. */
function drawOrder(size: number, links: readonly Link[], random: Random): Link[] | string {
  // Each refusal is due after a random number of edges taken, so no run of yes and no is likely.
  const refusals = Math.ceil(0.6 * (links.length - size + 1));
  const dueAfter = times(refusals - 1, () => random.between(3, size - 3));
  // Several just before the last edge would all be lost to one edge that is taken too early.
  dueAfter.push(random.between(size - 3, size - 2));

  const order: Link[] = [];
  let left = random.shuffled(links);
  let components = Components.apart(size);
  const degrees = times(size, () => 0);
  let treesStarted = 0;
  const closingIn = (after: Components): Link[] => left.filter((link) => after.connects(link));
  for (let taken = 1; taken < size; taken++) {
    const owed = dueAfter.filter((count) => count <= taken).length - (order.length + 1 - taken);
    if (taken >= size - 2 && owed > size - 1 - taken) return 'too few edges close a cycle.';
    const safe = left.filter((link) => !components.connects(link));
    const isEnough = (link: Link): boolean => closingIn(components.joinedBy(link)).length > owed;
    const link = safe.slice(0, EDGES_TRIED).find(isEnough) ?? at(safe, 0);
    if (components.isAlone(link.from) && components.isAlone(link.to)) treesStarted++;
    for (const end of [link.from, link.to]) degrees[end] = at(degrees, end) + 1;
    components = components.joinedBy(link);
    const refused = closingIn(components).filter((other) => other !== link);
    order.push(link, ...refused.slice(0, owed));
    left = left.filter((other) => !order.includes(other));
  }
  // What sets this algorithm apart is that it grows several trees, which branch, and joins them.
  const leaves = degrees.filter((degree) => degree === 1).length;
  return treesStarted >= Math.floor(size / 4) && leaves > size / 3
    ? order
    : 'the tree is too plain.';
}
