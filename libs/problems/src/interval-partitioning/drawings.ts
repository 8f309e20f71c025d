import { type Drawings, max, min, times } from '#engine';
import { tally } from '../common/tally.js';
import { timelineDrawing } from '../common/timeline-drawing.js';
import { type Block, type Lanes, timeAxis } from '../scheduling/lanes.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  given: ({ activities }) => [timelineDrawing('The activities on a timeline', activities)],
  frames: (problem, { steps }) =>
    times(steps.length + 1, (done) => [
      roomsDrawing(
        problem,
        steps.slice(0, done).map(({ cells }) => cells),
      ),
    ]),
};

/** A lane for each room that is open. */
function roomsDrawing({ activities }: Problem, rows: readonly Row[]): Lanes {
  const { drawn, span } = timeAxis(
    activities.map(({ start }) => start).reduce(min),
    activities.map(({ finish }) => finish).reduce(max),
  );
  const last = rows.at(-1);
  const blocksOf = (row: Row): Block[] =>
    activities
      .filter(({ name }) => name === row.activity)
      .map(({ name, start, finish }) => ({
        id: name,
        label: name,
        ...span(start, finish),
        ...(row === last ? { look: 'solid', current: true } : { look: 'plain' }),
      }));
  const lanes = [...new Set(rows.map(({ room }) => room))].map((room) => ({
    name: `Room ${room}`,
    blocks: rows.filter((row) => row.room === room).flatMap(blocksOf),
  }));
  return {
    ...drawn,
    title: last ? `After ${last.activity}` : 'Before the first activity',
    tallies: [tally('Rooms used', lanes.length)],
    lanes,
    legend: [],
  };
}
