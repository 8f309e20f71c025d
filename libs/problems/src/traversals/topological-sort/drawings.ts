import { type Drawings, times } from '#engine';
import { drawnSize, givenGraph } from '../../graphs/drawing.js';
import { namedIn } from '../graph.js';
import { searchDrawing } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { readyAfter } from './trace.js';

const legend = { done: 'Placed', waiting: 'Ready', label: 'Place in the order' };

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { vertex: 'Tap the vertex that comes next.' },
  own: (problem, rows) => {
    const done = rows.flatMap((row) => namedIn(problem, row));
    return searchDrawing(problem, { done, waiting: [] }, { title: 'Your order', legend });
  },
  frames: (problem, { steps }) =>
    times(steps.length + 1, (count) => {
      const done = steps.slice(0, count).flatMap(({ cells }) => namedIn(problem, cells));
      const labelOf = (vertex: number): string | undefined =>
        done.includes(vertex) ? String(done.indexOf(vertex) + 1) : undefined;
      const look = { done, waiting: readyAfter(problem, done), current: done.at(-1), labelOf };
      const title =
        count > 0 ? `After ${steps[count - 1]?.cells.vertex} is placed` : 'Before the first vertex';
      return [searchDrawing(problem, look, { title, legend })];
    }),
};
