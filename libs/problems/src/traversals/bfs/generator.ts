import { at, type Candidate, type Generator, type Random } from '#engine';
import * as z from 'zod';
import { type Link, neighboursBy } from '../../graphs/grid.js';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { drawGraph, FEWEST_FOR_ANY_TIES } from '../draw-graph.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_VERTICES).default(9).describe('How many vertices'),
  directed: z.boolean().default(false).describe('Whether each edge goes one way only'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw({ size, directed, ...settings }: Options, random: Random): Candidate | string {
  const { graph, first, links, root } = drawGraph(
    size,
    directed ? 'directed' : 'undirected',
    1,
    random,
  );
  if (directed && size >= FEWEST_FOR_ANY_TIES) {
    if (countWaits(links, root) < size)
      return 'the queue is so short that its order can be guessed.';
    if (countMisleadingLevels(size, links, root) < 2)
      return 'a student who ignores the arrows could be lucky.';
  }
  return {
    problem: { ...graph, source: first, ...settings },
    shape: size,
    effort: graph.edges.length,
  };
}

/** How often a vertex stays in the queue while another one leaves it. */
function countWaits(links: readonly Link[], root: number): number {
  const joined = new Set([root]);
  let [left, waits] = [0, 0];
  for (const vertex of joined) {
    waits += joined.size - ++left;
    for (const { from, to } of links) if (from === vertex) joined.add(to);
  }
  return waits;
}

/**
 * The levels of a search without arrows that hold a vertex which no arrow leads to from the level
 * before. Each such level gives that search a wrong row, however it breaks ties.
 */
function countMisleadingLevels(size: number, links: readonly Link[], root: number): number {
  const neighbours = neighboursBy(size, links);
  const levels = new Map([[root, 0]]);
  for (const [from, level] of levels)
    for (const to of at(neighbours, from)) if (!levels.has(to)) levels.set(to, level + 1);
  const isLedTo = (vertex: number, level: number): boolean =>
    level === 0 || links.some(({ from, to }) => to === vertex && levels.get(from) === level - 1);
  const misleading = [...levels].filter(([vertex, level]) => !isLedTo(vertex, level));
  return new Set(misleading.map(([, level]) => level)).size;
}
