import { at, compare, type Candidate, type Generator, type Random } from '#engine';
import * as z from 'zod';
import {
  earliestFinishSchedule,
  fitsAfter,
  type Interval,
  otherTouching,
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
import { defaultName } from '../common/names.js';

export const optionsSchema = z.strictObject(activityOptionsShape).transform((options) => {
  const taken = Math.max(1, Math.round(0.4 * options.size));
  // Some activities stay, so that finding the first non-greedy one is part of the work.
  return activityPlan(options, { taken, rivals: Math.max(1, Math.floor(0.75 * taken)) });
});

export const generator: Generator<ActivityPlan> = { draw, size: ({ size }) => size };

function draw(plan: ActivityPlan, random: Random): Candidate | string {
  const drawn = drawActivities(plan, random);
  if (typeof drawn === 'string') return drawn;
  const reason = canDiagnose(plan) && weakness(drawn, plan.touching);
  if (reason) return `${reason}. Widen the range.`;
  const listed = random.shuffled(drawn.intervals);
  const schedule = drawn.schedule.map((interval) => defaultName(listed.indexOf(interval)));
  return {
    problem: { ...activitiesJson(listed, plan.touching), schedule },
    shape: plan.rivals,
    effort: plan.taken,
  };
}

/** Showing up each misconception takes two exchanges, and two activities to spare as decoys. */
function canDiagnose({ size, taken, rivals, ties }: ActivityPlan): boolean {
  return rivals >= 2 && size - taken - rivals - (ties === 'some' ? 1 : 0) >= 2;
}

const hides = (habit: string): string => `a student who ${habit} would get the right table`;

/** Why the problem would not tell right work from wrong, if it would not. */
function weakness(
  { intervals, schedule }: DrawnActivities,
  touching: Touching,
): string | undefined {
  const greedy = earliestFinishSchedule(intervals, touching);
  const unused = intervals.filter((interval) => !schedule.includes(interval));
  const exchanges = greedy
    .map((choice, place) => ({ choice, place, before: greedy[place - 1] }))
    .filter(({ choice, place }) => compare(choice.finish, at(schedule, place).finish) < 0);
  const last = at(exchanges, -1);
  if (!fitsAfter(last.choice, schedule[last.place - 1]?.finish, touching)) {
    return 'one slip could leave the later exchanges with nothing to do';
  }
  /** Whether a student who picks what comes in by this rule goes wrong at some exchange. */
  const isShownUp = (pick: (before: Interval | undefined) => Interval | undefined): boolean =>
    exchanges.some(({ choice, before }) => {
      const picked = pick(before);
      return !picked || compare(picked.finish, choice.finish) !== 0;
    });
  const fitting = (before: Interval | undefined, rule: Touching): Interval[] =>
    unused.filter((interval) => fitsAfter(interval, before?.finish, rule));
  const finishesAfter = (before: Interval | undefined): Interval | undefined =>
    unused.find(({ finish }) => !before || compare(finish, before.finish) > 0);

  if (!isShownUp((before) => fitting(before, otherTouching(touching))[0])) {
    return hides('mistakes the rule for touching');
  }
  if (!isShownUp(finishesAfter)) return hides('takes the next finish without looking for a clash');
  const startsFirst = (before: Interval | undefined): Interval =>
    fitting(before, touching).reduce((a, b) => (compare(b.start, a.start) < 0 ? b : a));
  return isShownUp(startsFirst) ? undefined : hides('brings in the earliest start');
}
