import { type Drawings, times, ZERO } from '#engine';
import { tally } from '../../common/tally.js';
import { drawnSize, givenGraph, graphDrawing } from '../../graphs/drawing.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [givenGraph(problem)],
  taps: { edge: 'Tap the next edge.' },
  own: (problem, rows) => ({
    ...graphDrawing(problem, ({ name }) => {
      const row = rows.find(({ edge }) => edge === name);
      const take = row && (row.take ?? (problem.isTakenOnly || undefined));
      const state = take === undefined ? 'open' : take ? 'taken' : 'rejected';
      return { state, current: row !== undefined && row === rows.at(-1) };
    }),
    title: 'Your edges',
    tallies: [],
  }),
  frames: (problem, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map(({ cells }) => cells);
      const last = rows.at(-1);
      const drawing = graphDrawing(problem, ({ name }) => {
        const row = rows.find(({ edge }) => edge === name);
        if (!row) return { state: 'open' };
        return { state: row.take === false ? 'rejected' : 'taken', current: row === last };
      });
      const title = last ? `After ${last.edge}` : 'Before the first edge';
      return [{ ...drawing, title, tallies: [tally('Running total', last?.total ?? ZERO)] }];
    }),
};
