import { type Drawings, times } from '#engine';
import { byFinish } from '../../common/activities.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  given: ({ activities }) => [timelineDrawing('The activities on a timeline', activities)],
  taps: { activity: 'Tap the next activity.' },
  own: ({ activities }, rows) =>
    timelineDrawing('Your activities', activities, {
      freeFrom: rows.findLast(({ freeFrom }) => freeFrom)?.freeFrom,
      standing: ({ name }) => {
        const row = rows.find(({ activity }) => activity === name);
        const state = row?.take === undefined ? 'open' : row.take ? 'taken' : 'rejected';
        return { state, current: row !== undefined && row === rows.at(-1) };
      },
    }),
  frames: ({ activities }, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map((step) => step.cells);
      return [
        timelineDrawing('The activities in order of finish', activities.toSorted(byFinish), {
          freeFrom: rows.at(-1)?.freeFrom,
          standing: ({ name }) => {
            const row = rows.find(({ activity }) => activity === name);
            if (!row) return { state: 'open' };
            const state = row.take ? 'taken' : 'rejected';
            return { state, ...(row === rows.at(-1) && { current: true }) };
          },
        }),
      ];
    }),
};
