import { type Candidate, type Generator, type Random, runTrace } from '#engine';
import * as z from 'zod';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { drawGraph, FEWEST_FOR_ANY_TIES } from '../draw-graph.js';
import { LARGEST_SEARCHED, mayBeLucky } from './marks-on-push.js';
import { problemSchema, settingsShape } from './problem.js';
import { dfsTrace } from './trace.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_VERTICES).default(12).describe('How many vertices'),
  directed: z.boolean().default(false).describe('Whether each edge goes one way only'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** A directed graph has a vertex that the source does not lead to, if the search starts again. */
function draw({ size, directed, ...settings }: Options, random: Random): Candidate | string {
  const roots = directed && settings.restart ? 2 : 1;
  const { graph, first, links, root } = drawGraph(
    size,
    directed ? 'directed' : 'undirected',
    roots,
    random,
  );
  const hasTies = directed && settings.tieBreak === 'any';
  if (
    hasTies &&
    size >= FEWEST_FOR_ANY_TIES &&
    size <= LARGEST_SEARCHED &&
    mayBeLucky(size, links, root)
  )
    return 'a student who marks vertices on push could be lucky.';
  const problem = { ...graph, source: first, ...settings };
  if (settings.edgeClasses && directed) {
    const { classes } = runTrace(dfsTrace(problemSchema.parse(problem))).fields;
    if (new Set(classes).size < 4) return 'a class of edges is missing.';
  }
  return { problem, shape: size, effort: graph.edges.length };
}
