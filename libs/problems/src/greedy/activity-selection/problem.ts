import type { Exact } from '#engine';
import * as z from 'zod';
import { activitiesShape, named } from '../../common/activity-problem.js';
import { listedTiesSchema } from '../../common/listed-ties.js';

export type Row = { activity?: string; take?: boolean; freeFrom?: Exact };
export type Fields = { count?: Exact; chosen?: readonly string[] };

export const problemSchema = z
  .strictObject({ ...activitiesShape, tieBreak: listedTiesSchema })
  .transform(({ activities, ...rules }) => ({ ...rules, activities: named(activities) }));
export type Problem = z.infer<typeof problemSchema>;
