import { at, type Drawings, format, isFinite, runTrace } from '#engine';
import { drawnSize, givenGraph, graphDrawing, lastWritten } from '../../graphs/drawing.js';
import type { Edge } from '../../graphs/graph.js';
import type { Fields, Problem, Row } from './problem.js';
import { dijkstraTrace, relaxingAt, startingRow } from './trace.js';

const legend = {
  done: 'Settled',
  waiting: 'Reached',
  taken: 'The best paths so far',
  label: 'Distance',
};

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { vertex: 'Tap the vertex that you settle next.' },
  own: (problem, rows) => {
    const { vertices, isDirected } = problem;
    const written = [startingRow(problem), ...rows];
    const [distances, parents] = [written.map((r) => r.distances), written.map((r) => r.parents)];
    const isParent = (from: number, to: number): boolean =>
      lastWritten(parents, to) === vertices[from];
    const drawing = graphDrawing(
      problem,
      ({ from, to }) => ({
        state: isParent(from, to) || (!isDirected && isParent(to, from)) ? 'taken' : 'open',
      }),
      (vertex) => {
        const distance = lastWritten(distances, vertex);
        const isSettled = rows.some((row) => row.vertex === vertices[vertex]);
        return { label: distance && format(distance), ...(isSettled && { state: 'done' }) };
      },
    );
    const ownLegend = { ...legend, taken: 'From its parent' };
    return { ...drawing, legend: ownLegend, title: 'Your distances', tallies: [] };
  },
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
