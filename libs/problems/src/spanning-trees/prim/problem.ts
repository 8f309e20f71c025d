import type { Exact } from '#engine';
import * as z from 'zod';
import type { Components } from '../../graphs/components.js';
import { arcsOf, type Edge } from '../../graphs/graph.js';
import {
  checkConnected,
  checkParentNames,
  graphShape,
  sourceOf,
  sourceSchema,
  tieBreakSchema,
  undirectedGraph,
} from '../../graphs/schema.js';

export type Row = {
  edge?: string;
  total?: Exact;
  keys?: readonly Exact[];
  parents?: readonly string[];
};
export type Fields = Record<never, never>;

export interface State {
  taken: readonly Edge[];
  /** The tree is the component of the source. Only a mistake makes another. */
  components: Components;
  /** How many more edges the tree needs. */
  lacking: number;
  total: Exact;
  /** Both are empty unless the sheet has one of them. */
  keys: readonly Exact[];
  parents: readonly string[];
}

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  tieBreak: tieBreakSchema('Equal edges'),
  keys: z
    .boolean()
    .default(false)
    .describe('Each row also lists, for every vertex, the weight of its best edge to the tree'),
  parents: z
    .boolean()
    .default(false)
    .describe('Each row also lists, for every vertex, the other end of that edge'),
  maximum: z.boolean().default(false).describe('Find a spanning tree of the greatest weight'),
};

export const problemSchema = z
  .strictObject({ ...graphShape, source: sourceSchema, ...settingsShape })
  .transform(({ tieBreak, keys, parents, maximum, ...given }) => {
    const graph = undirectedGraph(given);
    checkConnected(graph);
    if (parents) checkParentNames(graph);
    const columns: (keyof Row)[] = ['edge', 'total'];
    if (keys) columns.push('keys');
    if (parents) columns.push('parents');
    const source = sourceOf(graph, given.source);
    return {
      ...graph,
      source,
      arcs: arcsOf(graph),
      columns,
      hasLists: keys || parents,
      tieBreak,
      maximum,
    };
  });
export type Problem = z.infer<typeof problemSchema>;
