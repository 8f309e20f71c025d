import { about, at, type FormOf, integer, listed, runTrace, type SheetText, TABLE } from '#engine';
import { withTimes } from '../common/activities.js';
import {
  activitiesFigure,
  clashConventions,
  exampleActivities,
} from '../common/activity-problem.js';
import { hintsFor } from '../common/numbers.js';
import { namesOf } from '../common/names.js';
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
        label: 'Activities in the last schedule',
        phrase: 'the number of activities in your last schedule',
        needs: { oneOf: [TABLE], because: 'can be copied from the given schedule' },
        type: 'number',
        aliases: ['size', 'total', 'number of activities', 'schedule size', 'optimum'],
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
      'The given schedule holds as many of these activities as one room can. Show that earliest finish first does as well, by turning the schedule into a greedy one. Go through it in time order, and replace the first activity that is not greedy by a greedy choice; go on until all are greedy. For each exchange write one row: the activity that goes out, the one that comes in, and the whole new schedule. Last, give the number of activities in your last schedule.',
    conventions: [
      ...clashConventions(activities, touching),
      'A greedy choice finishes earliest among all the activities that fit after the one before it in the schedule. At the first place, all fit.',
      'Among equal finishes any is a greedy choice. An activity that ties for the earliest finish may stay; exchanging it in its turn neither earns nor costs.',
      'Every schedule must be free of clashes and keep its size.',
      about('schedule', 'Write the names of a schedule in any order.'),
    ],
    example: {
      given: `Row 1 for ${listed(example.map(withTimes))}, from the schedule ${namesOf(given).join(' ')}`,
      row: at(runTrace(exchangeTrace({ timeline, schedule: given })).rows, 0),
    },
    figures: [
      activitiesFigure('Given', activities),
      activitiesFigure('An optimal schedule', schedule),
    ],
    rows: null,
  };
}
