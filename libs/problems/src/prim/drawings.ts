import { at, type Drawings, format, runTrace } from '#engine';
import { tally } from '../common/tally.js';
import { drawnSize, givenGraph, graphDrawing } from '../graphs/drawing.js';
import type { Fields, Problem, Row } from './problem.js';
import { primTrace } from './trace.js';
import { innerAndOuter, isInTree } from './tree.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  frames: (problem) => {
    const { steps, end } = runTrace(primTrace(problem));
    return [...steps.map(({ state }) => state), end].map((state, done) => {
      const step = steps[done - 1];
      const added = step && innerAndOuter(problem, step.state, step.move)[1];
      const drawing = graphDrawing(
        problem,
        (edge) => ({
          state: state.taken.includes(edge) ? 'taken' : 'open',
          ...(edge === step?.move && { current: true }),
        }),
        (vertex) => ({
          ...(isInTree(problem, state, vertex) && { state: 'done' }),
          ...(vertex === added && { current: true }),
          ...(problem.hasLists && { label: format(at(state.keys, vertex)) }),
        }),
      );
      const title = step ? `After ${step.move.name}` : 'Before the first edge';
      const legend = { done: 'In the tree', label: 'Key' };
      return [{ ...drawing, legend, title, tallies: [tally('Running total', state.total)] }];
    });
  },
};
