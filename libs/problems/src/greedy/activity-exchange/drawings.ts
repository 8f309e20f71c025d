import type { Drawing, Drawings } from '#engine';
import { type Activity, byFinish } from '../../common/activities.js';
import { namesOf } from '../../common/names.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import type { Fields, Problem, Row } from './problem.js';

const GIVEN = 'The given schedule among the activities';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  // The sheet asks for the size of the schedule, so there is no tally.
  given: ({ activities, schedule }) => [
    { ...draw(GIVEN, activities, { schedule: namesOf(schedule) }), tallies: [] },
  ],
  taps: { out: 'Tap the activity that goes out.', in: 'Tap the activity that comes in.' },
  own: ({ activities, schedule: given }, rows) => {
    const schedule = rows.reduce<readonly string[]>(
      (names, row) => row.schedule ?? names.filter((name) => name !== row.out).concat(row.in ?? []),
      namesOf(given),
    );
    return draw('Your schedule', activities, { ...rows.at(-1), schedule });
  },
  frames: ({ activities, schedule }, { steps }) => {
    const lanes = activities.toSorted(byFinish);
    return [
      [draw(GIVEN, lanes, { schedule: namesOf(schedule) })],
      ...steps.map(({ cells }, index) => [draw(`After exchange ${index + 1}`, lanes, cells)]),
    ];
  },
};

function draw(title: string, lanes: readonly Activity[], row: Row): Drawing {
  return timelineDrawing(title, lanes, {
    standing: ({ name }) => {
      if (name === row.in) return { state: 'in', current: true };
      if (name === row.out) return { state: 'out', current: true };
      return { state: row.schedule?.includes(name) ? 'taken' : 'open' };
    },
  });
}
