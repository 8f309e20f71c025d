import { compare, type Figure, format, integer, invalidProblem, say } from '#engine';
import * as z from 'zod';
import { type Activity, byFinish, type Interval, type Touching } from './activities.js';
import { checkDistinct, defaultName, nameSchema, namesOf } from './names.js';
import { exactSchema, listSchema } from './numbers.js';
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

const activitySchema = z.strictObject({
  name: nameSchema.optional().describe('A, B, C, … by its place, if left out'),
  start: exactSchema,
  finish: exactSchema,
});

/** The members that every activity problem has. Pass the parsed activities to `named`. */
export const activitiesShape = {
  activities: listSchema(activitySchema, 'activities', 1),
  touching: touchingSchema,
};

/** Fills in the names, and refuses activities that make no sense. */
export function named(given: readonly z.infer<typeof activitySchema>[]): Activity[] {
  const activities = given.map(({ name, start, finish }, index) => {
    name ??= defaultName(index);
    if (compare(finish, start) >= 0) return { name, start, finish };
    const reason = say`${name} finishes at ${finish}, before its start at ${start}.`;
    throw invalidProblem(`activities.${index}`, reason);
  });
  checkDistinct(namesOf(activities), 'activities');
  return activities;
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
  allowed: 'Touching is allowed: an activity may start at the very time at which another finishes.',
  clash: 'Touching is a clash: an activity must start strictly after the one before it finishes.',
};

const ZERO_LENGTH_RULE = {
  allowed:
    'An activity of zero length counts, and clashes only with those it lies strictly inside.',
  clash: 'An activity of zero length counts, and clashes with all it lies inside or touches.',
};

/** What a sheet must say of clashes. */
export function clashConventions(activities: readonly Interval[], touching: Touching): string[] {
  const hasZeroLength = activities.some(({ start, finish }) => compare(start, finish) === 0);
  return [TOUCHING_RULE[touching], ...(hasZeroLength ? [ZERO_LENGTH_RULE[touching]] : [])];
}

/** Activities for a sheet's example, under names that the problem itself does not use. */
export function exampleActivities(
  own: readonly Activity[],
  times: readonly (readonly [start: number, finish: number])[],
): Activity[] {
  const used = new Set(namesOf(own).map((name) => name.toUpperCase()));
  let index = 'P'.charCodeAt(0) - 'A'.charCodeAt(0);
  return times.map(([start, finish]) => {
    while (used.has(defaultName(index))) index++;
    return { name: defaultName(index++), start: integer(start), finish: integer(finish) };
  });
}
