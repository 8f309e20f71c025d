import { type Exact, invalidProblem } from '#engine';
import * as z from 'zod';
import { activitiesShape, named } from '../../common/activity-problem.js';
import { MAX_JOBS } from '../scheduling/jobs.js';

export type Row = { activity?: string; room?: string };
export type Fields = { rooms?: Exact };

export const problemSchema = z
  .strictObject(activitiesShape)
  .transform(({ activities, touching }) => {
    if (activities.length > MAX_JOBS) {
      throw invalidProblem('activities', `A problem has at most ${MAX_JOBS} activities.`);
    }
    return { activities: named(activities), touching };
  });
export type Problem = z.infer<typeof problemSchema>;
