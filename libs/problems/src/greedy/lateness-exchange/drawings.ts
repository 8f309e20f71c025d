import type { Drawings } from '#engine';
import { tally } from '../../common/tally.js';
import type { Lanes } from '../scheduling/lanes.js';
import { ownScheduleDrawing, scheduleDrawing } from '../scheduling/lateness-drawing.js';
import type { Fields, Problem, Row } from './problem.js';
import { Schedule } from './state.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ order }) => order.length,
  given: ({ order }) => [scheduleDrawing('The starting order', order, {})],
  taps: { swap: 'Tap two jobs to swap them.' },
  own: ({ order }, rows) => {
    const { jobs } = rows.reduce((schedule, row) => {
      const swap = schedule.swapOf(row.swap);
      return schedule.reordered(row.order ?? []) ?? (swap ? schedule.after(swap) : schedule);
    }, new Schedule(order));
    return ownScheduleDrawing('Your order, from the top', jobs, undefined, rows.at(-1)?.swap);
  },
  frames: ({ order }, { steps }) => {
    const start = new Schedule(order);
    const after = steps.map(({ cells }, index) =>
      frame(`After swap ${index + 1}`, start.reordered(cells.order ?? []) ?? start, cells.swap),
    );
    return [frame('The starting order', start), ...after];
  },
};

function frame(title: string, schedule: Schedule, swap: readonly string[] = []): Lanes[] {
  const { jobs, inversions, maxLateness } = schedule;
  const current = jobs.filter(({ name }) => swap.includes(name));
  const tallies = [tally('Inversions', inversions), tally('Maximum lateness', maxLateness)];
  return [{ ...scheduleDrawing(title, jobs, { current }), tallies }];
}
