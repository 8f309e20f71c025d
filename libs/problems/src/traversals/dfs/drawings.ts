import { at, type Drawings, type Exact, format, runTrace } from '#engine';
import { drawnSize, givenGraph } from '../../graphs/drawing.js';
import { namedIn, namesOf } from '../graph.js';
import { searchDrawing } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { dfsTrace } from './trace.js';

const legend = {
  done: 'Finished',
  waiting: 'Discovered',
  taken: 'Tree edge',
  label: 'Discovery/finish time',
};

function labelOf(discovered?: Exact, finished?: Exact): string | undefined {
  if (!discovered && !finished) return undefined;
  return [discovered, finished].map((time) => (time ? format(time) : '')).join('/');
}

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { vertex: 'Tap the vertex that you discover or finish next.' },
  own: (problem, rows) => {
    const written = problem.vertices.map((name) => rows.filter(({ vertex }) => vertex === name));
    const waiting = rows.flatMap((row) => namedIn(problem, row));
    const look = {
      waiting,
      done: waiting.filter((vertex) => at(written, vertex).length > 1),
      labelOf: (vertex: number) => labelOf(written[vertex]?.[0]?.time, written[vertex]?.[1]?.time),
    };
    return searchDrawing(problem, look, { title: 'Your search', legend });
  },
  frames: (problem) => {
    const { steps, end } = runTrace(dfsTrace(problem));
    return [...steps.map(({ state }) => state), end].map((state, done) => {
      const step = steps[done - 1];
      const look = {
        waiting: state.stack,
        done: state.finishOrder,
        current: step?.move.vertex,
        parents: state.parents,
        labelOf: (vertex: number) => labelOf(state.discovered[vertex], state.finished[vertex]),
      };
      const title = step ? `After ${step.row.vertex} is ${step.row.event}ed` : 'Before the search';
      const tallies = [
        { label: 'Not finished', value: namesOf(problem, state.stack).join(' ') || 'none' },
      ];
      return [searchDrawing(problem, look, { title, legend, tallies })];
    });
  },
};
