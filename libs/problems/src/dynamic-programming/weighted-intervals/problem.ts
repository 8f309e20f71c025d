import { type Answer, at, compare, equal, type Exact } from '#engine';
import * as z from 'zod';
import type { Activity, Touching } from '../../common/activities.js';
import { activitySchema, named, touchingSchema } from '../../common/activity-problem.js';
import { amountSchema, checkAddable, listSchema } from '../../common/numbers.js';

export type Row = { activity?: string; p?: Exact; opt?: Exact };
export type Fields = { value?: Exact; chosen?: readonly string[] };
export type Rows = readonly Required<Row>[];

export interface Valued extends Activity {
  value: Exact;
}

export interface Problem {
  /** As they were given. */
  activities: readonly Valued[];
  /** In order of finish, as the rows are. */
  order: readonly Valued[];
  touching: Touching;
}

/** Among equal finishes, one of zero length comes last, since it may follow the others. */
function byFinishAlone(a: Valued, b: Valued): number {
  const isInstant = ({ start, finish }: Valued): number => Number(equal(start, finish));
  return compare(a.finish, b.finish) || isInstant(a) - isInstant(b);
}

export function problemOf(activities: readonly Valued[], touching: Touching): Problem {
  return { activities, order: activities.toSorted(byFinishAlone), touching };
}

export const problemSchema = z
  .strictObject({
    activities: listSchema(activitySchema.extend({ value: amountSchema }), 'activities', 1),
    touching: touchingSchema,
  })
  .transform(({ activities, touching }) => {
    const values = activities.map(({ value }) => value);
    checkAddable(values, 'activities');
    const valued = named(activities).map((one, index) => ({ ...one, value: at(values, index) }));
    return problemOf(valued, touching);
  });

/** The problem with equal finishes in the order of the student's rows. The same one if that is the sheet's. */
export function inOrderOf(problem: Problem, { rows }: Answer<Row, Fields>): Problem {
  const ranks = new Map(rows.map(({ cells }, rank) => [cells.activity, rank] as const).reverse());
  // An activity whose row is missing keeps its place, and the others share out theirs.
  const written = problem.order
    .filter(({ name }) => ranks.has(name))
    .sort((a, b) => byFinishAlone(a, b) || (ranks.get(a.name) ?? 0) - (ranks.get(b.name) ?? 0));
  let next = 0;
  const order = problem.order.map((one) => (ranks.has(one.name) ? at(written, next++) : one));
  return order.every((one, row) => one === problem.order[row]) ? problem : { ...problem, order };
}
