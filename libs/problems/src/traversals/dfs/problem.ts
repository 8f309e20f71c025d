import { type Exact, invalidProblem } from '#engine';
import * as z from 'zod';
import {
  sourceOf,
  tieBreakSchema,
  unweightedGraphShape,
  vertexSchema,
} from '../../graphs/schema.js';
import { reach, searchGraph } from '../graph.js';
import type { Parents } from '../sheet.js';

export type Row = { vertex?: string; event?: string; time?: Exact };
export type Fields = {
  order?: readonly string[];
  finishOrder?: readonly string[];
  discovered?: readonly Exact[];
  finished?: readonly Exact[];
  parents?: readonly string[];
  treeEdges?: readonly string[];
  classes?: readonly string[];
};

/** The vertex is discovered, or finished if it is on the stack. The first move may set the clock. */
export interface Move {
  vertex: number;
  time?: Exact;
}

export interface State {
  /** The vertices that are discovered and not finished, the newest last. */
  stack: readonly number[];
  order: readonly number[];
  finishOrder: readonly number[];
  discovered: readonly (Exact | undefined)[];
  finished: readonly (Exact | undefined)[];
  parents: Parents;
  /** Of the last row. */
  time?: Exact;
}

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  tieBreak: tieBreakSchema('Neighbours and new roots'),
  clock: z
    .int()
    .min(0)
    .max(1)
    .optional()
    .describe('The time of the first discovery, 0 or 1. Either is right if left out')
    .meta({ title: 'The clock starts at' }),
  restart: z
    .boolean()
    .default(true)
    .describe('Start again at a new root while a vertex is not discovered'),
  edgeClasses: z
    .boolean()
    .default(false)
    .describe('Also ask whether each edge is tree, back, forward or cross'),
};

export const problemSchema = z
  .strictObject({
    ...unweightedGraphShape,
    source: vertexSchema
      .optional()
      .describe('The first root. Any vertex, if left out')
      .meta({ title: 'Start at' }),
    ...settingsShape,
  })
  .transform(({ clock, restart, edgeClasses, ...given }) => {
    const graph = searchGraph(given);
    const source = given.source === undefined ? undefined : sourceOf(graph, given.source);
    if (source === undefined && !restart)
      throw invalidProblem(
        'source',
        'A search that does not start again needs a vertex to start from.',
      );
    const reached = source === undefined ? new Set<number>() : reach(graph.onward, source);
    const visited = [...graph.vertices.keys()].filter((vertex) => restart || reached.has(vertex));
    if (visited.length === 1)
      throw invalidProblem(
        'source',
        `No edge leads from ${given.source} to another vertex, so there is no step to take.`,
      );
    return {
      ...graph,
      source,
      clock,
      restart,
      edgeClasses,
      visited,
      hasOneRoot: reached.size === visited.length,
    };
  });
export type Problem = z.infer<typeof problemSchema>;
