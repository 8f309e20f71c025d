import { compare, type Exact, say } from '#engine';

export interface Interval {
  start: Exact;
  finish: Exact;
}

export interface Activity extends Interval {
  name: string;
}

/** Whether an activity may start at exactly the time when another finishes. */
export type Touching = 'allowed' | 'clash';

export function otherTouching(touching: Touching): Touching {
  return touching === 'allowed' ? 'clash' : 'allowed';
}

/** Whether it can follow something that finishes at `time`. With no time, nothing comes before. */
export function fitsAfter(
  { start }: Interval,
  time: Exact | undefined,
  touching: Touching,
): boolean {
  return time === undefined || compare(start, time) >= (touching === 'allowed' ? 0 : 1);
}

/**
 * Two activities clash unless one can follow the other. So where touching is allowed, an activity
 * of zero length clashes only with those that it lies strictly inside.
 */
export function clashes(a: Interval, b: Interval, touching: Touching): boolean {
  return !fitsAfter(a, b.finish, touching) && !fitsAfter(b, a.finish, touching);
}

/** Among equal finishes one of zero length comes last, since it may follow the others. */
export function byFinish(a: Interval, b: Interval): number {
  return compare(a.finish, b.finish) || compare(a.start, b.start);
}

export function byStart(a: Interval, b: Interval): number {
  return compare(a.start, b.start);
}

export function byLength(a: Interval, b: Interval): number {
  return compare(a.finish.sub(a.start), b.finish.sub(b.start));
}

/** A largest set of activities without a clash, in time order. */
export function earliestFinishSchedule<T extends Interval>(
  activities: readonly T[],
  touching: Touching,
): T[] {
  const schedule: T[] = [];
  for (const activity of activities.toSorted(byFinish)) {
    if (fitsAfter(activity, schedule.at(-1)?.finish, touching)) schedule.push(activity);
  }
  return schedule;
}

/** What comes of taking, in the order given, each activity that clashes with none taken. */
export function scheduleInOrder<T extends Interval>(order: readonly T[], touching: Touching): T[] {
  const taken: T[] = [];
  for (const activity of order) {
    if (!taken.some((other) => clashes(activity, other, touching))) taken.push(activity);
  }
  return taken;
}

/** Two activities of the schedule that clash, if any do. */
export function findClash<T extends Interval>(
  schedule: readonly T[],
  touching: Touching,
): [T, T] | undefined {
  let before: T | undefined;
  for (const activity of schedule.toSorted(byFinish)) {
    if (before && clashes(before, activity, touching)) return [before, activity];
    before = activity;
  }
  return undefined;
}

/** "B (3 to 5)" */
export function withTimes({ name, start, finish }: Activity): string {
  return say`${name} (${start} to ${finish})`;
}
