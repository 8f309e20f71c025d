import { at, type Drawings, format, runTrace } from '#engine';
import { tally } from '../../common/tally.js';
import { drawnSize, givenGraph, graphDrawing, lastWritten } from '../../graphs/drawing.js';
import type { Fields, Problem, Row } from './problem.js';
import { primTrace } from './trace.js';
import { innerAndOuter, isInTree } from './tree.js';

const legend = { done: 'In the tree', label: 'Key' };

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { edge: 'Tap the next edge.' },
  own: (problem, rows) => {
    const taken = problem.edges.filter(({ name }) => rows.some(({ edge }) => edge === name));
    const inTree = [problem.source, ...taken.flatMap(({ from, to }) => [from, to])];
    const lists = rows.map(({ keys }) => keys);
    const drawing = graphDrawing(
      problem,
      (edge) => ({ state: taken.includes(edge) ? 'taken' : 'open' }),
      (vertex) => {
        const key = lastWritten(lists, vertex);
        return { label: key && format(key), ...(inTree.includes(vertex) && { state: 'done' }) };
      },
    );
    return { ...drawing, legend, title: 'Your tree', tallies: [] };
  },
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
      return [{ ...drawing, legend, title, tallies: [tally('Running total', state.total)] }];
    });
  },
};
