import { type Drawing, type Drawings, say, setBoard, times, ZERO } from '#engine';
import { tally } from '../../common/tally.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import { tableGrid } from '../table-grid.js';
import type { Fields, Problem, Row } from './problem.js';
import { bestValues, Choices } from './recurrence.js';

const timeline = ({ activities }: Problem): Drawing =>
  timelineDrawing('The activities on a timeline', activities);

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  given: (problem) => [timeline(problem)],
  board: (problem, asked) =>
    asked.has('chosen')
      ? setBoard(
          'chosen',
          timeline(problem),
          'When your table is full, tap the activities that you choose.',
        )
      : undefined,
  frames: (problem, { steps }) => {
    const { order } = problem;
    const rows = steps.map(({ cells: { activity = '', p = ZERO, opt = ZERO } }) => ({
      activity,
      p,
      opt,
    }));
    const grid = tableGrid(bestValues(problem), rows, {
      corner: 'j',
      rowHeadings: ['0', ...order.map(({ name }, row) => `${row + 1} (${name})`)],
      columnHeadings: ['p(j)', 'OPT(j)'],
      entryAt: (line, column) =>
        line + column > 0
          ? { row: line - 1, index: 0, column: column === 0 ? 'p' : 'opt' }
          : undefined,
      start: () => ZERO,
      result: 'Best value',
    });
    const choices = new Choices(problem);
    const lanes = order.map((one) => ({ ...one, name: say`${one.name}, worth ${one.value}` }));
    return times(rows.length + 1, (done) => {
      const chosen = choices.traceBack(rows.slice(0, done));
      const title =
        done === 0 ? 'The activities in order of finish' : `The best choice up to activity ${done}`;
      const schedule = timelineDrawing(title, lanes, {
        standing: (lane) => {
          const row = lanes.findIndex((other) => other === lane);
          const isTaken = chosen.some((one) => one === order[row]);
          return { state: isTaken ? 'taken' : 'open', ...(row === done - 1 && { current: true }) };
        },
      });
      return [{ ...schedule, tallies: [tally('Value', rows[done - 1]?.opt ?? 0)] }, ...grid(done)];
    });
  },
};
