import type { Candidate, Generator, Random } from '#engine';
import * as z from 'zod';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { drawGraph } from '../draw-graph.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(6).max(MAX_VERTICES).default(14).describe('How many vertices'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

function draw({ size, ...settings }: Options, random: Random): Candidate {
  const { graph } = drawGraph(size, 'acyclic', 2, random);
  return { problem: { ...graph, ...settings }, shape: size, effort: graph.edges.length };
}
