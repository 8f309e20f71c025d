import type { Candidate, Generator, Random } from '#engine';
import * as z from 'zod';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { drawGraph } from '../draw-graph.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_VERTICES).default(9).describe('How many vertices'),
  directed: z.boolean().default(false).describe('Whether each edge goes one way only'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw({ size, directed, ...settings }: Options, random: Random): Candidate {
  const { graph, first } = drawGraph(size, directed ? 'directed' : 'undirected', 1, random);
  return {
    problem: { ...graph, source: first, ...settings },
    shape: size,
    effort: graph.edges.length,
  };
}
