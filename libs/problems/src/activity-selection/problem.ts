import type { Exact } from '#engine';
import * as z from 'zod';
import { activitiesShape, named } from '../common/activity-problem.js';

export type Row = { activity?: string; take?: boolean; freeFrom?: Exact };
export type Fields = { count?: Exact; chosen?: readonly string[] };

export const problemSchema = z
  .strictObject(activitiesShape)
  .transform(({ activities, touching }) => ({ activities: named(activities), touching }));
export type Problem = z.infer<typeof problemSchema>;
