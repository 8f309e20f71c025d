import { at, type Exact, invalidProblem, isNegative, times } from '#engine';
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
import { entryOf, floydWarshallOn, type Matrices, step } from './matrices.js';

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

    const method = floydWarshallOn(graph);
    const onCycle = ({ distances }: Matrices): string | undefined =>
      vertices.find((_name, i) => isNegative(entryOf(distances, i, i)));
    // Until the diagonal shows a negative cycle all books have the same matrices. After that they differ.
    /** The start, and then the matrices after each k. */
    const history = [method.start];
    for (let k = 0; k < vertices.length && onCycle(at(history, k)) === undefined; k++)
      history.push(step(method, at(history, k), k));
    const steps = history.length - 1;
    const cycleAt = onCycle(at(history, steps));
    if (steps === 0) {
      const reason = `The edge from ${cycleAt} to itself is a negative cycle, which the first matrix shows before any step.`;
      throw invalidProblem('edges', reason);
    }
    if (chosen?.some((k) => k >= steps)) {
      const reason = `A negative cycle leads from ${cycleAt} back to ${cycleAt}. It shows after k = ${at(vertices, steps - 1)}, and books differ on the later matrices, so do not ask for those.`;
      throw invalidProblem('after', reason);
    }
    const asked = times(steps, (k) => k).filter((k) => chosen?.includes(k) ?? true);
    const last = at(history, at(asked, -1) + 1).distances;
    if (last.every((row, i) => isSameList(row, at(method.start.distances, i)))) {
      const reason = `No entry changes up to k = ${at(vertices, at(asked, -1))}, so the answer could be copied from the first matrix.`;
      throw invalidProblem(after ? 'after' : 'edges', reason);
    }
    // Only the last matrix that has been worked out can show the cycle.
    const shownCycle = at(asked, -1) === steps - 1 ? cycleAt : undefined;
    return { ...graph, asked, method, history, cycleAt: shownCycle, hasPredecessors: predecessors };
  });
export type Problem = z.infer<typeof problemSchema>;
