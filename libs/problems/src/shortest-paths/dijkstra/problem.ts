import { type Exact, invalidProblem, isNegative, say } from '#engine';
import * as z from 'zod';
import { arcsOf, reachedFrom } from '../../graphs/graph.js';
import {
  checkParentNames,
  graphShape,
  readGraph,
  sourceOf,
  sourceSchema,
  tieBreakSchema,
} from '../../graphs/schema.js';

export type Row = { vertex?: string; distances?: readonly Exact[]; parents?: readonly string[] };
export type Fields = { finalDistances?: readonly Exact[]; finalParents?: readonly string[] };

export interface State {
  distances: readonly Exact[];
  parents: readonly string[];
  isSettled: readonly boolean[];
  /** The settled vertices, in their turn. */
  order: readonly number[];
  /** How many of the vertices that the source leads to are not settled. */
  lacking: number;
  /** The unsettled vertices of the least distance, unless that is ∞. */
  nearest: readonly number[];
}

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  tieBreak: tieBreakSchema('Equally near vertices'),
  parents: z.boolean().default(false).describe('Each row also lists the parent of every vertex'),
};

export const problemSchema = z
  .strictObject({ ...graphShape, source: sourceSchema, ...settingsShape })
  .transform(({ tieBreak, parents, ...given }) => {
    const graph = readGraph(given);
    graph.edges.forEach(({ name, weight }, index) => {
      if (!isNegative(weight)) return;
      const reason = say`${name} weighs ${weight}. With a negative weight, Dijkstra's algorithm can give wrong distances.`;
      throw invalidProblem(`edges.${index}`, reason);
    });
    if (parents) checkParentNames(graph);
    const [source, arcs] = [sourceOf(graph, given.source), arcsOf(graph)];
    const reachable = reachedFrom(source, arcs);
    if (reachable.size === 1) {
      const reason = `No edge leads from ${graph.vertices[source]} to another vertex, so there is no step to take.`;
      throw invalidProblem('source', reason);
    }
    return { ...graph, source, arcs, reachable, tieBreak, hasParents: parents };
  });
export type Problem = z.infer<typeof problemSchema>;
