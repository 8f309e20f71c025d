import { type Check, compare, counted, equal, type Exact, integer } from '#engine';
import { clashes, fitsAfter, type Interval, type Touching } from './activities.js';

/** The size of a largest schedule by dynamic programming, which makes no greedy choice. */
export function mostCompatible(activities: readonly Interval[], touching: Touching): number {
  const chains: { last: Interval; length: number }[] = [];
  const inOrder = activities.toSorted(
    (a, b) => compare(a.start, b.start) || compare(a.finish, b.finish),
  );
  for (const activity of inOrder) {
    let longest = 0;
    for (const { last, length } of chains) {
      if (length > longest && fitsAfter(activity, last.finish, touching)) longest = length;
    }
    chains.push({ last: activity, length: longest + 1 });
  }
  return Math.max(0, ...chains.map(({ length }) => length));
}

export function checkOptimalSchedule(
  schedule: readonly Interval[],
  activities: readonly Interval[],
  touching: Touching,
): Check[] {
  const isApart = (a: Interval, b: Interval): boolean => a !== b && !clashes(a, b, touching);
  return [
    {
      name: 'compatible',
      claim: 'No two activities of the schedule clash.',
      holds: schedule.every((a, index) => schedule.slice(0, index).every((b) => isApart(a, b))),
    },
    {
      name: 'largest',
      claim: `Dynamic programming finds no schedule of more than ${counted(schedule.length, 'activity', 'activities')}.`,
      holds: mostCompatible(activities, touching) <= schedule.length,
    },
  ];
}

export function checkCount(
  claim: string,
  { optimum, fields }: { optimum?: Exact | undefined; fields: { count?: Exact } },
  size: number,
): Check {
  const holds = [optimum, fields.count].every((count) => count && equal(count, integer(size)));
  return { name: 'count', claim, holds };
}
