import { type Candidate, equal, type Generator, type Random, sameValues, sorted } from '#engine';
import * as z from 'zod';
import {
  byLength,
  byStart,
  earliestFinishSchedule,
  type Interval,
  otherTouching,
  scheduleInOrder,
  type Touching,
} from '../common/activities.js';
import {
  activitiesJson,
  activityOptionsShape,
  type ActivityPlan,
  activityPlan,
  drawActivities,
  type DrawnActivities,
} from '../common/draw-activities.js';

/** From this size each misconception takes other activities than the algorithm does. */
const DIAGNOSTIC_SIZE = 5;
/** From this size the wrong orders also take fewer, so that a student sees them lose. */
const LOSING_SIZE = 8;

export const optionsSchema = z
  .strictObject(activityOptionsShape)
  .transform((options) =>
    activityPlan(options, { taken: Math.ceil(0.4 * options.size), rivals: 0 }),
  );

export const generator: Generator<ActivityPlan> = { draw, size: ({ size }) => size };

function draw(plan: ActivityPlan, random: Random): Candidate | string {
  const drawn = drawActivities(plan, random);
  if (typeof drawn === 'string') return drawn;
  const { intervals } = drawn;
  const listed = random.shuffled(intervals);
  const hidden = plan.size >= DIAGNOSTIC_SIZE && hiddenMisconception(drawn, listed, plan.touching);
  if (hidden) return `a student who ${hidden} would get the right result. Widen the range.`;
  const finishes = intervals.filter(({ finish }, index) => {
    const before = intervals[index - 1];
    return !before || !equal(before.finish, finish);
  });
  return {
    problem: activitiesJson(listed, plan.touching),
    shape: drawn.schedule.length,
    effort: finishes.length,
  };
}

function hiddenMisconception(
  { intervals, schedule }: DrawnActivities,
  listed: readonly Interval[],
  touching: Touching,
): string | undefined {
  const right = schedule.map(({ finish }) => finish);
  const isRight = (taken: readonly Interval[]): boolean =>
    sameValues(sorted(taken.map(({ finish }) => finish)), right);
  const isHidden = (order: readonly Interval[]): boolean => {
    const taken = scheduleInOrder(order, touching);
    return intervals.length >= LOSING_SIZE ? taken.length === right.length : isRight(taken);
  };
  if (isRight(earliestFinishSchedule(intervals, otherTouching(touching)))) {
    return 'mistakes the rule for touching';
  }
  // The sorts are stable, so ties go to the earlier finish, which favours the wrong rule.
  if (isHidden(intervals.toSorted(byStart))) return 'takes the earliest start first';
  if (isHidden(listed)) return 'goes in the order given';
  return isHidden(intervals.toSorted(byLength)) ? 'takes the shortest first' : undefined;
}
