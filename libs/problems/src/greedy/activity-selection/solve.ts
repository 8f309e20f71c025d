import {
  type Check,
  compare,
  counted,
  equal,
  integer,
  listed,
  say,
  solveTrace,
  type Worked,
} from '#engine';
import { type Activity, clashes } from '../../common/activities.js';
import { checkCount, checkOptimalSchedule } from '../../common/activity-checks.js';
import { activitiesFigure } from '../../common/activity-problem.js';
import { namesOf } from '../../common/names.js';
import type { Fields, Problem, Row } from './problem.js';
import type { Decision } from './state.js';
import { selectionTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields, end } = solveTrace(selectionTrace(problem), ({ state, move, row }) => {
    const result = move.take ? 'taken, and the room is' : 'not taken, and the room is still';
    return say`${reasonFor(move, state.taken.at(-1))}, so it is ${result} free from ${row.freeFrom}.`;
  });
  const schedule = end.taken;
  return {
    optimum: integer(schedule.length),
    steps,
    fields,
    notes: [
      `That takes ${counted(schedule.length, 'activity', 'activities')}: ${listed(namesOf(schedule))}.`,
      'No schedule holds more. After any number of activities, this one has the room free at least as early as any other schedule. So it can add every activity that another schedule could add next.',
    ],
    figures: [activitiesFigure('An optimal schedule', schedule)],
  };
}

function reasonFor({ activity: { name, start }, take }: Decision, last?: Activity): string {
  if (!last) return `Nothing finishes before ${name}`;
  if (equal(start, last.finish)) {
    const rule = take ? 'is allowed' : 'is a clash';
    return say`${name} starts at ${start}, just as ${last.name} finishes. Touching ${rule}`;
  }
  return say`${name} starts at ${start}, ${take ? 'after' : 'before'} ${last.name} finishes`;
}

export function verify({ activities, touching }: Problem, worked: Worked<Row, Fields>): Check[] {
  const byName = new Map<unknown, Activity>(activities.map((a) => [a.name, a]));
  const rows = worked.steps.flatMap(({ cells }) => {
    const activity = byName.get(cells.activity);
    return activity ? [{ ...cells, activity }] : [];
  });
  const taken = rows.filter(({ take }) => take).map(({ activity }) => activity);
  const isSound = ({ activity, take, freeFrom }: (typeof rows)[number], index: number): boolean => {
    const last = rows.findLast((row, place) => place <= index && row.take)?.activity;
    if (!last || !freeFrom || !equal(freeFrom, last.finish)) return false;
    const before = rows[index - 1]?.activity ?? activity;
    return (
      compare(before.finish, activity.finish) <= 0 && (take || clashes(activity, last, touching))
    );
  };
  return [
    ...checkOptimalSchedule(taken, activities, touching),
    {
      name: 'table',
      claim: 'Each activity has one row, in order of finish, and each no has a clash behind it.',
      holds:
        worked.steps.length === activities.length &&
        new Set(rows.map(({ activity }) => activity)).size === activities.length &&
        rows.every(isSound),
    },
    checkCount('The count is the number of activities taken.', worked, taken.length),
  ];
}
