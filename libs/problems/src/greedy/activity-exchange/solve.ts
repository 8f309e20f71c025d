import {
  at,
  type Check,
  compare,
  counted,
  integer,
  listed,
  say,
  solveTrace,
  type Worked,
} from '#engine';
import {
  type Activity,
  findClash,
  fitsAfter,
  type Touching,
  withTimes,
} from '../../common/activities.js';
import { checkCount, checkOptimalSchedule } from '../../common/activity-checks.js';
import { activitiesFigure } from '../../common/activity-problem.js';
import { namesOf } from '../../common/names.js';
import type { Fields, Problem, Row } from './problem.js';
import { exchangeTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields, end } = solveTrace(exchangeTrace(problem), ({ state, move }) => {
    const place = state.schedule.indexOf(move.out);
    const [before, after] = [state.schedule[place - 1], state.schedule[place + 1]];
    const where = before ? `fits after ${before.name} and finishes` : 'finishes';
    const safe = after
      ? say`It frees the room at ${move.in.finish} in place of ${move.out.finish}, so ${withTimes(after)} still fits.`
      : 'Nothing comes after it, so nothing can clash.';
    return `${withTimes(move.out)} is the first that is not greedy: ${withTimes(move.in)} ${where} earliest. ${safe}`;
  });
  const { schedule } = end;
  return {
    optimum: integer(schedule.length),
    steps,
    fields,
    notes: [
      `The schedule of ${listed(namesOf(schedule))} is greedy: each is the first to finish of those that fit after the one before.`,
      `No exchange changed the size, so it has ${counted(schedule.length, 'activity', 'activities')}, as the optimal schedule had. The same works for any optimal schedule, and that is why earliest finish first is optimal.`,
    ],
    figures: [activitiesFigure('The greedy schedule', schedule)],
  };
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { activities, touching } = problem;
  const byName = new Map(activities.map((activity) => [activity.name, activity]));
  const resolve = (names: readonly string[] = []): Activity[] =>
    names.flatMap((name) => byName.get(name) ?? []);

  let current = resolve(namesOf(problem.schedule));
  let lastPlace = -1;
  let areExchanges = true;
  for (const { cells } of worked.steps) {
    const next = resolve(cells.schedule);
    const place = current.findIndex(({ name }) => name === cells.out);
    areExchanges &&=
      place > lastPlace &&
      next.length === current.length &&
      next.every(({ name }, i) => name === (i === place ? cells.in : at(current, i).name)) &&
      compare(at(next, place).finish, at(current, place).finish) < 0 &&
      !findClash(next, touching);
    current = next;
    lastPlace = place;
  }
  return [
    {
      name: 'exchanges',
      claim: 'From left to right, each row puts in one earlier finish, and makes no clash.',
      holds: areExchanges,
    },
    {
      name: 'greedy',
      claim: 'At no place in the last schedule does another activity fit and finish earlier.',
      holds: isGreedy(current, activities, touching),
    },
    ...checkOptimalSchedule(current, activities, touching),
    checkCount('The count is the size of the last schedule.', worked, current.length),
  ];
}

function isGreedy(
  schedule: readonly Activity[],
  activities: readonly Activity[],
  touching: Touching,
): boolean {
  const kept = new Set(schedule);
  const others = activities.filter((activity) => !kept.has(activity));
  return schedule.every(({ finish }, place) =>
    others.every(
      (other) =>
        !fitsAfter(other, schedule[place - 1]?.finish, touching) ||
        compare(other.finish, finish) >= 0,
    ),
  );
}
