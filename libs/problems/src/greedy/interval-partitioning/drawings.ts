import { type Drawings, max, min, say, times } from '#engine';
import { tally } from '../../common/tally.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import { type Block, type Lane, type Lanes, timeAxis } from '../scheduling/lanes.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  given: ({ activities }) => [timelineDrawing('The activities on a timeline', activities)],
  taps: { activity: 'Tap the next activity.' },
  own: (problem, rows) => {
    const placed = rows.filter(
      (row) => row.room !== undefined && row === rows.find((r) => r.activity === row.activity),
    );
    const rooms = roomsDrawing(problem, placed);
    const { span } = axisOf(problem);
    const waiting = problem.activities
      .filter(({ name }) => !placed.some(({ activity }) => activity === name))
      .map(({ name, start, finish }): Lane => ({
        name,
        blocks: [{ id: name, ...span(start, finish), look: 'dashed' }],
        note: say`${start} to ${finish}`,
        current: name === rows.at(-1)?.activity,
      }));
    const legend: Lanes['legend'] = [{ look: 'dashed', meaning: 'No room yet' }];
    return { ...rooms, title: 'Your rooms', lanes: [...rooms.lanes, ...waiting], legend };
  },
  frames: (problem, { steps }) =>
    times(steps.length + 1, (done) => [
      roomsDrawing(
        problem,
        steps.slice(0, done).map(({ cells }) => cells),
      ),
    ]),
};

/** A lane for each room that is open. */
function roomsDrawing(problem: Problem, rows: readonly Row[]): Lanes {
  const { activities } = problem;
  const { drawn, span } = axisOf(problem);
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

function axisOf({ activities }: Problem): ReturnType<typeof timeAxis> {
  return timeAxis(
    activities.map(({ start }) => start).reduce(min),
    activities.map(({ finish }) => finish).reduce(max),
  );
}
