import { at, type Exact, INFINITY, invalidProblem, ZERO } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import type { Arc } from '../../graphs/graph.js';
import {
  checkParentNames,
  graphShape,
  readGraph,
  sourceOf,
  sourceSchema,
} from '../../graphs/schema.js';
import { checkNoNegativeTwoWayEdge } from '../distance-table.js';
import { changesSomething, rememberedPasses } from './pass.js';

export type Row = { pass?: string; distances?: readonly Exact[]; parents?: readonly string[] };
export type Fields = { finalDistances?: readonly Exact[]; negativeCycle?: boolean };

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  update: z
    .enum(['in-place', 'previous-row'])
    .default('in-place')
    .describe('Which distances an edge reads. The rows differ, and books use both')
    .meta(
      titled('An edge reads', {
        'in-place': 'The newest distances, in the order of the edges',
        'previous-row': 'Only the row above',
      }),
    ),
  parents: z.boolean().default(false).describe('Each row also lists the parent of every vertex'),
};

export const problemSchema = z
  .strictObject({
    ...graphShape,
    source: sourceSchema,
    ...settingsShape,
    cycleCheck: z
      .boolean()
      .default(false)
      .describe('Ask whether there is a negative cycle. If there is one, that is always asked')
      .meta({ title: 'Ask about a negative cycle' }),
  })
  .transform(({ update, parents, cycleCheck, ...given }) => {
    const graph = readGraph(given);
    const { vertices, edges, isDirected } = graph;
    checkNoNegativeTwoWayEdge(graph);
    if (parents) checkParentNames(graph);
    const source = sourceOf(graph, given.source);
    const arcs = edges.flatMap((edge): Arc[] => {
      const { from, to } = edge;
      const back = isDirected || from === to ? [] : [{ from: to, to: from, edge }];
      return [{ from, to, edge }, ...back];
    });
    if (!arcs.some(({ from, to }) => from === source && to !== source)) {
      const reason = `No edge leads from ${vertices[source]} to another vertex, so there is no step to take.`;
      throw invalidProblem('source', reason);
    }
    const start = vertices.map((_name, vertex) => (vertex === source ? ZERO : INFINITY));
    const passFrom = rememberedPasses({ arcs, update });
    /** One for each row, and then the one that looks for a negative cycle. */
    const passes = [passFrom(start)];
    while (passes.length < vertices.length) passes.push(passFrom(at(passes, -1).distances));
    const hasCycle = changesSomething(at(passes, -1));
    return {
      ...graph,
      source,
      arcs,
      update,
      start,
      passFrom,
      passes,
      hasCycle,
      asksCycle: cycleCheck || hasCycle,
      hasParents: parents,
    };
  });
export type Problem = z.infer<typeof problemSchema>;
