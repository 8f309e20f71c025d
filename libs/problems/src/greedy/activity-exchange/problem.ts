import { counted, type Exact, invalidProblem, quote } from '#engine';
import * as z from 'zod';
import { earliestFinishSchedule, findClash, withTimes } from '../../common/activities.js';
import { activitiesShape, named } from '../../common/activity-problem.js';
import { checkDistinct, nameSchema } from '../../common/names.js';
import { listSchema } from '../../common/numbers.js';
import { type Schedule, Timeline } from './timeline.js';

export type Row = { out?: string; in?: string; schedule?: readonly string[] };
export type Fields = { count?: Exact };

export const problemSchema = z
  .strictObject({
    ...activitiesShape,
    schedule: listSchema(nameSchema, 'scheduled activities', 1).describe(
      'The names, in any order, of an optimal schedule that is not greedy',
    ),
  })
  .transform(({ touching, ...given }) => {
    const activities = named(given.activities);
    const timeline = new Timeline(activities, touching);
    return { activities, touching, timeline, schedule: checkedSchedule(given.schedule, timeline) };
  });
export type Problem = z.infer<typeof problemSchema>;

function checkedSchedule(names: readonly string[], timeline: Timeline): Schedule {
  const refusal = (reason: string): Error => invalidProblem('schedule', reason);
  const unknown = names.find((name) => !timeline.find(name));
  if (unknown !== undefined) throw refusal(`There is no activity ${quote(unknown)}.`);
  checkDistinct(names, 'schedule');
  const schedule = timeline.scheduleOf(names);
  const clash = findClash(schedule, timeline.touching);
  if (clash) throw refusal(`${withTimes(clash[0])} clashes with ${withTimes(clash[1])}.`);
  const optimum = earliestFinishSchedule(timeline.activities, timeline.touching).length;
  if (schedule.length < optimum) {
    const size = counted(schedule.length, 'activity', 'activities');
    throw refusal(`It is not optimal: it has ${size}, and ${optimum} are possible.`);
  }
  if (!timeline.firstNonGreedy(schedule)) {
    throw refusal('It is already greedy, so there is nothing to exchange.');
  }
  return schedule;
}
