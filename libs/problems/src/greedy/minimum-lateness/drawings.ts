import { type Drawings, max, times, ZERO } from '#engine';
import { tally } from '../../common/tally.js';
import { ownScheduleDrawing, scheduleDrawing } from '../scheduling/lateness-drawing.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ jobs }) => jobs.length,
  given: ({ jobs }) => [scheduleDrawing('The length and deadline of each job', jobs, { done: 0 })],
  taps: { job: 'Tap the job that runs next.' },
  own: ({ jobs }, rows) => {
    const run = rows.flatMap(({ job }) => jobs.filter(({ name }) => name === job));
    return ownScheduleDrawing(
      'Your schedule',
      [...new Set([...run, ...jobs])],
      ({ name }) => rows.find(({ job }) => job === name)?.finish,
      rows.map(({ job }) => job),
    );
  },
  frames: ({ jobs, signed }, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map(({ cells }) => cells);
      const run = rows.flatMap(({ job }) => jobs.filter(({ name }) => name === job));
      const order = [...run, ...jobs.filter((job) => !run.includes(job))];
      const title = done > 0 ? `After ${rows.at(-1)?.job}` : 'Before the first job';
      const drawing = scheduleDrawing(title, order, { done, signed, current: run.slice(-1) });
      if (done === 0) return [drawing];
      const worst = rows.map(({ lateness }) => lateness ?? ZERO).reduce(max);
      return [{ ...drawing, tallies: [tally('Maximum lateness so far', worst)] }];
    }),
};
