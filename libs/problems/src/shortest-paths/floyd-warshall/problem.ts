import { at, type Exact, invalidProblem, isNegative } from '#engine';
import * as z from 'zod';
import { listSchema } from '../../common/numbers.js';
import {
  checkParentNames,
  graphShape,
  readGraph,
  sourceOf,
  vertexSchema,
} from '../../graphs/schema.js';
import { checkNoNegativeTwoWayEdge, isSameList } from '../distance-table.js';
import { entryOf, floydWarshallOn, step } from './matrices.js';

export const MOST_VERTICES = 20;

export type Row = {
  k?: string;
  from?: string;
  distances?: readonly Exact[];
  predecessors?: readonly string[];
};
export type Fields = Record<never, never>;

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  after: listSchema(vertexSchema, 'matrices', 1, MOST_VERTICES)
    .optional()
    .describe('The vertices k whose matrices are asked for. All of them, if left out')
    .meta({ title: 'Only the matrices after' }),
  predecessors: z.boolean().default(false).describe('Also ask for the matrices of predecessors'),
};

export const problemSchema = z
  .strictObject({ ...graphShape, ...settingsShape })
  .transform(({ after, predecessors, ...given }) => {
    const graph = readGraph(given);
    const { vertices } = graph;
    if (vertices.length > MOST_VERTICES) {
      throw invalidProblem('edges', `This kind has at most ${MOST_VERTICES} vertices.`);
    }
    checkNoNegativeTwoWayEdge(graph);
    if (predecessors) checkParentNames(graph);
    const chosen = after?.map((name, index) => sourceOf(graph, name, `after.${index}`));
    const asked = [...vertices.keys()].filter((k) => chosen?.includes(k) ?? true);

    const method = floydWarshallOn(graph);
    /** The start, and then the matrices after each k. */
    const history = [method.start];
    for (const k of vertices.keys()) {
      const next = step(method, at(history, k), k);
      const name = vertices.find((_name, i) => isNegative(entryOf(next.distances, i, i)));
      if (name !== undefined) {
        const reason = `A negative cycle leads from ${name} back to ${name}, so there are no shortest paths, and books differ on what the matrices then hold. To have students find such a cycle, use bellman-ford.`;
        throw invalidProblem('edges', reason);
      }
      history.push(next);
    }
    const last = at(history, at(asked, -1) + 1).distances;
    if (last.every((row, i) => isSameList(row, at(method.start.distances, i)))) {
      const reason = `No entry changes up to k = ${at(vertices, at(asked, -1))}, so the answer could be copied from the first matrix.`;
      throw invalidProblem(after ? 'after' : 'edges', reason);
    }
    return { ...graph, asked, method, history, hasPredecessors: predecessors };
  });
export type Problem = z.infer<typeof problemSchema>;
