import { about, type FormOf, integer, listed, type SheetText } from '#engine';
import { withTimes } from '../../common/activities.js';
import {
  activitiesFigure,
  clashConventions,
  exampleActivities,
} from '../../common/activity-problem.js';
import { namesOf } from '../../common/names.js';
import { hintsFor } from '../../common/numbers.js';
import { SPARE_ROWS } from '../scheduling/jobs.js';
import type { Fields, Problem, Row } from './problem.js';

/** "Room 2", "R2", "#2", "new room 2" and "2 (new)" all name room 2. */
function plainRoom(text: string): string {
  const name = text
    .replace(/ ?\((?:new|re-?used?|free|again)[^()]{0,20}\)$/i, '')
    .replace(/^(?:(?:new |open )?(?:class)?room(?:[ :#_-]+|(?=\d))|(?:new:? |r|#)(?=\d))/i, '');
  return name.replace(/^(\d+)\.0*$/, '$1') || text;
}

export function form({ activities }: Problem): FormOf<Row, Fields> {
  return {
    columns: [
      {
        key: 'activity',
        label: 'Activity',
        phrase: 'its name',
        needs: { oneOf: ['room', 'rooms'], because: 'alone only sorts the activities' },
        type: 'name',
        choices: namesOf(activities),
        aliases: ['name', 'interval', 'lecture', 'class', 'job', 'task', 'event'],
      },
      {
        key: 'room',
        label: 'Room',
        phrase: 'its room',
        type: 'name',
        open: true,
        choices: activities.map((_activity, index) => String(index + 1)),
        respell: plainRoom,
        aliases: ['classroom', 'room number', 'assigned room', 'hall', 'resource', 'machine'],
      },
    ],
    fields: [
      {
        key: 'rooms',
        label: 'Rooms used',
        phrase: 'the number of rooms used',
        type: 'number',
        aliases: [
          'number of rooms',
          'rooms needed',
          'total rooms',
          'total',
          'count',
          'depth',
          'optimum',
        ],
        hints: hintsFor([], integer(activities.length)),
      },
    ],
    maxRows: activities.length + SPARE_ROWS,
  };
}

export function page({ activities, touching }: Problem): SheetText<Row> {
  const example = exampleActivities(activities, [
    [1, 4],
    [2, 8],
    [5, 7],
  ]);
  const hasTie =
    new Set(activities.map(({ start }) => start.toFraction())).size < activities.length;
  return {
    prompt:
      'Put every activity in a room, and use as few rooms as possible. Two activities that clash cannot share a room.',
    steps: [
      'Go through the activities by start time, earliest first.',
      'Put each one in a room that is free. Open a new room only if no room is free.',
      'For each activity write one row: its name and its room.',
      'Then give the number of rooms used.',
    ],
    conventions: [
      ...clashConventions(activities, touching),
      about(
        'room',
        'Name the rooms as you like, such as 1, 2, 3. If several are free, use any of them.',
      ),
      ...(hasTie ? ['Activities with equal starts may come in any order.'] : []),
    ],
    example: {
      given: `Row 3 for ${listed(example.map(withTimes))}, after rooms 1 and 2 were opened`,
      row: { activity: example.at(-1)?.name, room: '1' },
    },
    figures: [activitiesFigure('Given', activities)],
    rows: activities.length,
  };
}
