import { at, type Drawings, format, isFinite, runTrace } from '#engine';
import { drawnSize, givenGraph, graphDrawing } from '../graphs/drawing.js';
import type { Edge } from '../graphs/graph.js';
import type { Fields, Problem, Row } from './problem.js';
import { dijkstraTrace, relaxingAt } from './trace.js';

const legend = {
  done: 'Settled',
  waiting: 'Reached',
  taken: 'The best paths so far',
  label: 'Distance',
};

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  frames: (problem) => {
    const { steps, end } = runTrace(dijkstraTrace(problem));
    const lastEdges: (Edge | undefined)[] = [];
    return [...steps.map(({ state }) => state), end].map(({ distances, isSettled }, done) => {
      const step = steps[done - 1];
      for (const offer of step ? relaxingAt(problem, step.state, step.move).offers : []) {
        if (offer && distances[offer.to] !== step?.state.distances[offer.to])
          lastEdges[offer.to] = offer.edge;
      }
      const drawing = graphDrawing(
        problem,
        (edge) => ({ state: lastEdges.includes(edge) ? 'taken' : 'open' }),
        (vertex) => ({
          label: format(at(distances, vertex)),
          ...(isFinite(at(distances, vertex)) && { state: isSettled[vertex] ? 'done' : 'waiting' }),
          ...(vertex === step?.move && { current: true }),
        }),
      );
      const title = step ? `After ${step.row.vertex} is settled` : 'Before the first vertex';
      return [{ ...drawing, legend, title, tallies: [] }];
    });
  },
};
