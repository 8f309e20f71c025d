import {
  compare,
  type Exact,
  type Figure,
  format,
  integer,
  invalidProblem,
  isOnTheClock,
  isTimeOfDay,
  isWhole,
  max,
  min,
  type NumberHints,
  say,
  timeOfDay,
} from '#engine';
import * as z from 'zod';
import { type Activity, byFinish, type Interval, type Touching } from './activities.js';
import { checkDistinct, defaultName, nameSchema, namesOf } from './names.js';
import { listSchema, momentSchema } from './numbers.js';
import { titled } from './titles.js';

export const touchingSchema = z
  .enum(['allowed', 'clash'])
  .default('allowed')
  .describe('Whether an activity may start at the very time at which another finishes')
  .meta(
    titled('One starts just as another finishes', {
      allowed: 'They fit together',
      clash: 'They clash',
    }),
  );

export const activitySchema = z.strictObject({
  name: nameSchema.optional().describe('A, B, C, … by its place, if left out'),
  start: momentSchema.describe('A number, or a time of day such as 9:30'),
  finish: momentSchema,
});

/** The members that every activity problem has. Pass the parsed activities to `named`. */
export const activitiesShape = {
  activities: listSchema(activitySchema, 'activities', 1),
  touching: touchingSchema,
};

/** Fills in the names, and refuses activities that make no sense. */
export function named(given: readonly z.infer<typeof activitySchema>[]): Activity[] {
  const hasClock = usesClock(given);
  const activities = given.map(({ name, start, finish }, index) => {
    name ??= defaultName(index);
    if (hasClock) [start, finish] = [onClock(start, index), onClock(finish, index)];
    if (compare(finish, start) >= 0) return { name, start, finish };
    const reason = say`${name} finishes at ${finish}, before its start at ${start}.${hasClock ? ' Write an afternoon time as 13:00 or 1:00 pm.' : ''}`;
    throw invalidProblem(`activities.${index}`, reason);
  });
  checkDistinct(namesOf(activities), 'activities');
  return activities;
}

function usesClock(intervals: readonly Interval[]): boolean {
  return intervals.some(({ start, finish }) => isTimeOfDay(start) || isTimeOfDay(finish));
}

/** Beside times of day, a plain 9 is 9:00. A plain 9.3 could be 9:30 or 9:18. */
function onClock(time: Exact, index: number): Exact {
  if (isTimeOfDay(time)) return time;
  if (isWhole(time) && isOnTheClock(time) && time.valueOf() <= 24) return timeOfDay(time);
  const reason = say`Other times here are times of day, so write ${time} as one too, such as 9:30.`;
  throw invalidProblem(`activities.${index}`, reason);
}

/** For a cell that holds one of the activities' times. It is read as a time of day if they are. */
export function timeHints(activities: readonly Interval[]): NumberHints {
  return {
    whole: activities.every(({ start, finish }) => isWhole(start) && isWhole(finish)),
    least: activities.map(({ start }) => start).reduce(min),
    most: activities.map(({ finish }) => finish).reduce(max),
  };
}

export function activitiesFigure(title: string, activities: readonly Activity[]): Figure {
  const rows = activities.map(({ name, start, finish }) => [name, format(start), format(finish)]);
  return { type: 'table', title, headings: ['Activity', 'Start', 'Finish'], rows };
}

/** The same for the same times, in any order and under any names. */
export function intervalsIdentity(intervals: readonly Interval[]): string {
  return intervals
    .toSorted(byFinish)
    .map(({ start, finish }) => say`${start}:${finish}`)
    .join(' ');
}

export const TOUCHING_RULE = {
  allowed: 'Touching is allowed: an activity may start at exactly the time when another finishes.',
  clash: 'Touching is a clash: an activity must start strictly after the one before it finishes.',
};

const ZERO_LENGTH_RULE = {
  allowed:
    'An activity of zero length counts too. It clashes only with activities that start before it and finish after it.',
  clash:
    'An activity of zero length counts too. It clashes with every activity that contains it or touches it.',
};

/** What a sheet must say of clashes. */
export function clashConventions(activities: readonly Interval[], touching: Touching): string[] {
  const hasZeroLength = activities.some(({ start, finish }) => compare(start, finish) === 0);
  const starts = new Set(activities.map(({ start }) => start.toFraction()));
  const hasTouching = activities.some(({ finish }) => starts.has(finish.toFraction()));
  return [
    'Two activities clash if their times overlap.',
    ...(hasTouching ? [TOUCHING_RULE[touching]] : []),
    ...(hasZeroLength ? [ZERO_LENGTH_RULE[touching]] : []),
  ];
}

/** Activities for a sheet's example, under names that the problem itself does not use. */
export function exampleActivities(
  own: readonly Activity[],
  times: readonly (readonly [start: number, finish: number])[],
): Activity[] {
  const used = new Set(namesOf(own).map((name) => name.toUpperCase()));
  let index = 'P'.charCodeAt(0) - 'A'.charCodeAt(0);
  const moment = (time: number): Exact =>
    usesClock(own) ? timeOfDay(integer(time).div(2).add(8)) : integer(time);
  return times.map(([start, finish]) => {
    while (used.has(defaultName(index))) index++;
    return { name: defaultName(index++), start: moment(start), finish: moment(finish) };
  });
}
