import { at, type Exact, invalidProblem } from '#engine';
import * as z from 'zod';
import {
  sourceOf,
  sourceSchema,
  tieBreakSchema,
  unweightedGraphShape,
} from '../../graphs/schema.js';
import { searchGraph } from '../graph.js';
import type { Parents } from '../sheet.js';

export type Row = { vertex?: string; distance?: Exact; queue?: readonly string[] };
export type Fields = {
  order?: readonly string[];
  distances?: readonly Exact[];
  parents?: readonly string[];
  treeEdges?: readonly string[];
};

/** Vertices that joined together stay a group, in any order, until the student writes that order. */
export type Queue = readonly (readonly number[])[];

export interface Move {
  vertex: number;
  /** After the step. */
  queue: Queue;
}

export interface State {
  queue: Queue;
  /** The vertices that have left the queue, in their turn. */
  order: readonly number[];
  distances: readonly Exact[];
  parents: Parents;
}

/** What a problem and the options that generate it have in common. */
export const settingsShape = { tieBreak: tieBreakSchema('Neighbours') };

export const problemSchema = z
  .strictObject({ ...unweightedGraphShape, source: sourceSchema, ...settingsShape })
  .transform((given) => {
    const graph = searchGraph(given);
    const source = sourceOf(graph, given.source);
    const levels = new Map([[source, 0]]);
    for (const [from, level] of levels)
      for (const to of at(graph.onward, from)) if (!levels.has(to)) levels.set(to, level + 1);
    if (levels.size === 1) {
      const reason = `No edge leads from ${graph.vertices[source]} to another vertex, so there is no step to take.`;
      throw invalidProblem('source', reason);
    }
    return { ...graph, source, levels };
  });
export type Problem = z.infer<typeof problemSchema>;
