import type { Drawings } from '#engine';
import { tally } from '../common/tally.js';
import type { Lanes } from '../scheduling/lanes.js';
import { scheduleDrawing } from '../scheduling/lateness-drawing.js';
import type { Fields, Problem, Row } from './problem.js';
import { Schedule } from './state.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ order }) => order.length,
  given: ({ order }) => [scheduleDrawing('The starting order', order, {})],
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
