import {
  about,
  at,
  type Figure,
  format,
  type FormOf,
  integer,
  listed,
  runTrace,
  type SheetText,
  TABLE,
} from '#engine';
import { type Activity, withTimes } from '../../common/activities.js';
import { clashConventions, exampleActivities } from '../../common/activity-problem.js';
import { hintsFor } from '../../common/numbers.js';
import { namesOf } from '../../common/names.js';
import { hasEqualValues } from '../../common/ties.js';
import type { Fields, Problem, Row } from './problem.js';
import { Timeline } from './timeline.js';
import { exchangeTrace } from './trace.js';

export function form({ activities, schedule }: Problem): FormOf<Row, Fields> {
  const choices = namesOf(activities);
  return {
    columns: [
      {
        key: 'out',
        label: 'Out',
        phrase: 'the activity that goes out',
        needs: { oneOf: ['in', 'schedule'], because: 'can be copied from the given schedule' },
        type: 'name',
        choices,
        aliases: [
          'remove',
          'removed',
          'replace',
          'replaced',
          'swap out',
          'take out',
          'drop',
          'old',
        ],
      },
      {
        key: 'in',
        label: 'In',
        phrase: 'the activity that comes in',
        type: 'name',
        choices,
        aliases: ['add', 'added', 'with', 'by', 'swap in', 'put in', 'greedy choice', 'new'],
      },
      {
        key: 'schedule',
        label: 'Schedule',
        before: 'Schedule before the exchange',
        phrase: 'the whole new schedule',
        type: 'names',
        choices,
        length: schedule.length,
        aliases: ['new schedule', 'schedule after', 'result', 'solution', 'activities', 'set', 'S'],
      },
    ],
    fields: [
      {
        key: 'count',
        label: 'Number of activities at the end',
        phrase: 'the number of activities in your last schedule',
        needs: { oneOf: [TABLE], because: 'can be copied from the given schedule' },
        type: 'number',
        aliases: [
          'activities in the last schedule',
          'size',
          'total',
          'number of activities',
          'schedule size',
          'optimum',
        ],
        hints: hintsFor([], integer(activities.length)),
      },
    ],
    start: { schedule: namesOf(schedule) },
  };
}

export function page({ activities, schedule, touching }: Problem): SheetText<Row> {
  const example = exampleActivities(activities, [
    [1, 3],
    [2, 5],
    [6, 8],
  ]);
  const timeline = new Timeline(example, touching);
  const given = timeline.activities.slice(1);
  return {
    prompt:
      'The given schedule for one room is optimal. Turn it into an earliest-finish-first schedule, one exchange at a time.',
    steps: [
      'Go through the schedule in time order. Find the first activity that is not a greedy choice.',
      'Exchange it for a greedy choice. Repeat until every activity is a greedy choice.',
      'For each exchange write one row: the activity that goes out, the one that comes in, and the whole new schedule.',
      'Then give the number of activities in your last schedule.',
    ],
    conventions: [
      ...clashConventions(activities, touching),
      'The first greedy choice is the activity that finishes earliest. Each later one finishes earliest of those that fit after the previous activity in the schedule.',
      ...(hasEqualValues(activities.map(({ finish }) => finish))
        ? [
            'If several activities share the earliest finish, each is a greedy choice. You may keep the one in the schedule or exchange it: your score is the same.',
          ]
        : []),
      'After each exchange the schedule must have no clash, and the same number of activities.',
      about('schedule', 'Write the names of a schedule in any order.'),
    ],
    example: {
      given: `Row 1 for ${listed(example.map(withTimes))}, from the schedule ${namesOf(given).join(' ')}`,
      row: at(runTrace(exchangeTrace({ timeline, schedule: given })).rows, 0),
    },
    figures: [scheduleFigure(activities, namesOf(schedule))],
    rows: null,
  };
}

function scheduleFigure(activities: readonly Activity[], scheduled: readonly string[]): Figure {
  const inSchedule = new Set(scheduled);
  return {
    type: 'table',
    title: 'Given',
    headings: ['Activity', 'Start', 'Finish', 'In the schedule'],
    rows: activities.map(({ name, start, finish }) => [
      name,
      format(start),
      format(finish),
      inSchedule.has(name) ? 'yes' : 'no',
    ]),
  };
}
