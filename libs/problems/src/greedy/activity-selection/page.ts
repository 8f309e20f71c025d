import { about, at, equal, type FormOf, integer, listed, runTrace, type SheetText } from '#engine';
import { withTimes } from '../../common/activities.js';
import {
  activitiesFigure,
  clashConventions,
  exampleActivities,
  timeHints,
} from '../../common/activity-problem.js';
import { hintsFor } from '../../common/numbers.js';
import { namesOf } from '../../common/names.js';
import { hasEqualValues } from '../../common/ties.js';
import type { Fields, Problem, Row } from './problem.js';
import { selectionTrace } from './trace.js';

export function form({ activities }: Problem): FormOf<Row, Fields> {
  return {
    columns: [
      {
        key: 'activity',
        label: 'Activity',
        phrase: 'its name',
        needs: { oneOf: ['take', 'freeFrom'], because: 'alone only sorts the activities' },
        type: 'name',
        choices: namesOf(activities),
        aliases: ['name', 'interval', 'job', 'task', 'event', 'considered', 'activity considered'],
      },
      {
        key: 'take',
        label: 'Take',
        phrase: 'whether you take it (yes or no)',
        type: 'boolean',
        aliases: ['taken', 'take it', 'select', 'selected', 'chosen', 'accept', 'decision', 'fits'],
      },
      {
        key: 'freeFrom',
        label: 'Free from',
        phrase: 'the time from which the room is then free',
        type: 'number',
        aliases: ['free', 'free at', 'last finish', 'last finish time', 'busy until', 'last end'],
        before: 'Free time before this row',
        hints: timeHints(activities),
      },
    ],
    fields: [
      {
        key: 'count',
        label: 'Activities taken',
        phrase: 'the number of activities taken',
        type: 'number',
        aliases: ['total', 'size', 'number taken', 'number of activities', 'optimum', 'maximum'],
        hints: hintsFor([], integer(activities.length)),
      },
      {
        key: 'chosen',
        label: 'Activities chosen',
        phrase: 'the names of the activities that you take',
        type: 'names',
        isExtra: true,
        choices: namesOf(activities),
        aliases: ['chosen activities', 'activities', 'schedule', 'set', 'solution'],
      },
    ],
  };
}

export function page({ activities, touching, tieBreak }: Problem): SheetText<Row> {
  const example = exampleActivities(activities, [
    [1, 4],
    [2, 6],
    [5, 8],
  ]);
  return {
    prompt:
      'Choose as many of these activities as possible for one room, by earliest finish first.',
    steps: [
      `Go through the activities by finish time, earliest first.${tieBreak === 'listed' ? ` Equal finishes come in the order given${activities.some(({ start, finish }) => equal(start, finish)) ? ', but those of zero length last' : ''}.` : ''}`,
      'Take an activity if it does not clash with one that you have taken.',
      'Write one row for every activity: its name, whether you take it (yes or no), and the time from which the room is then free.',
      'Then give the number of activities taken.',
    ],
    conventions: [
      ...clashConventions(activities, touching),
      'An activity that you do not take also has a row.',
      about(
        'freeFrom',
        '"Free from" is the finish of the last activity taken. After a no, write the same time again, not a dash.',
      ),
      ...(tieBreak === 'any' && hasEqualValues(activities.map(({ finish }) => finish))
        ? ['Equal finishes may come in any order that keeps the result optimal.']
        : []),
    ],
    example: {
      given: `Row 2 for ${listed(example.map(withTimes))}`,
      row: at(runTrace(selectionTrace({ activities: example, touching, tieBreak })).rows, 1),
    },
    figures: [activitiesFigure('Given', activities)],
    rows: activities.length,
  };
}
