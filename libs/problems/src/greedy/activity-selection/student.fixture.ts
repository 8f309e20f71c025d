import { overlap, withNames } from '../../common/activities.fixture.js';

export const byFinish = (a, b) => a.finish - b.finish || a.start - b.start;
export const byStart = (a, b) => a.start - b.start;
export const byLength = (a, b) => a.finish - a.start - (b.finish - b.start);

/**
 * Works the table in plain numbers, as a student does: each start is compared with the time last
 * written. `habits` may change the order, a decision or a time, and later rows go on from that.
 */
export function workTable(problem, habits = {}) {
  const { order = (sorted) => sorted, take = (fits) => fits, freeFrom = (time) => time } = habits;
  const { touching = problem.touching ?? 'allowed', checksAllTaken = false } = habits;
  const listed = withNames(problem);
  const taken = [];
  let free;
  const rows = order(listed.toSorted(byFinish), listed).map((activity, row) => {
    const fits = checksAllTaken
      ? !taken.some((other) => overlap(activity, other, touching))
      : free === undefined ||
        activity.start > free ||
        (activity.start === free && touching === 'allowed');
    const isTaken = take(fits, row);
    if (isTaken) taken.push(activity);
    free = freeFrom(isTaken ? activity.finish : free, row, activity, isTaken);
    return { activity: activity.name, take: isTaken, freeFrom: free };
  });
  return { rows, fields: { count: taken.length } };
}
