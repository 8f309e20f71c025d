import { at, type Drawings, format, isFinite, runTrace } from '#engine';
import { drawnSize, givenGraph } from '../../graphs/drawing.js';
import { namedIn, namesOf } from '../graph.js';
import { searchDrawing } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { bfsTrace } from './trace.js';

const legend = {
  done: 'Has left the queue',
  waiting: 'In the queue',
  taken: 'Tree edge',
  label: 'Distance',
};

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { vertex: 'Tap the vertex that leaves the queue next.' },
  own: (problem, rows) => {
    const { vertices } = problem;
    const look = {
      done: rows.flatMap((row) => namedIn(problem, row)),
      waiting: (rows.findLast(({ queue }) => queue)?.queue ?? []).map((name) =>
        vertices.indexOf(name),
      ),
      labelOf: (vertex: number) => {
        const distance = rows.find((row) => row.vertex === vertices[vertex])?.distance;
        return distance && format(distance);
      },
    };
    return searchDrawing(problem, look, { title: 'Your search', legend });
  },
  frames: (problem) => {
    const { steps, end } = runTrace(bfsTrace(problem));
    return [...steps.map(({ state }) => state), end].map(({ queue, order, distances, parents }) => {
      const [current, waiting] = [order.at(-1), queue.flat()];
      const labelOf = (vertex: number): string | undefined =>
        isFinite(at(distances, vertex)) ? format(at(distances, vertex)) : undefined;
      const title =
        current === undefined
          ? 'Before the search'
          : `After ${problem.vertices[current]} has left the queue`;
      const tallies = [{ label: 'Queue', value: namesOf(problem, waiting).join(' ') || 'empty' }];
      return [
        searchDrawing(
          problem,
          { done: order, waiting, current, parents, labelOf },
          { title, legend, tallies },
        ),
      ];
    });
  },
};
