import { at, type Check, counted, equal, integer, listed, solveTrace, type Worked } from '#engine';
import { type Activity, byStart, clashes, withTimes } from '../../common/activities.js';
import { namesOf } from '../../common/names.js';
import type { Fields, Problem, Row } from './problem.js';
import { clashIn, roomNamed } from './state.js';
import { partitioningTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  let busiest: Activity[] = [];
  const { steps, fields, end } = solveTrace(partitioningTrace(problem), ({ state, move }) => {
    const { activity, name } = move;
    const room = roomNamed(state, name);
    const opening = `${withTimes(activity)} starts ${state.rooms.length > 0 ? 'next' : 'first'}.`;
    if (room) {
      return `${opening} It does not clash with ${withTimes(at(room.activities, -1))} in room ${name}, so it goes there.`;
    }
    const others = state.rooms.flatMap((busy) => clashIn(busy, activity, problem.touching) ?? []);
    busiest = [...others, activity];
    return others.length > 0
      ? `${opening} It clashes with ${listed(namesOf(others))}, so no room is free. Open room ${name}.`
      : `${opening} Open room ${name} for it.`;
  });
  const count = end.rooms.length;
  return {
    optimum: integer(count),
    steps,
    fields,
    notes: [
      `That uses ${counted(count, 'room')}.`,
      ...(count > 1
        ? [
            `Fewer rooms are not enough, because ${listed(namesOf(busiest))} all clash with each other.`,
          ]
        : []),
    ],
    figures: [],
  };
}

export function verify({ activities, touching }: Problem, worked: Worked<Row, Fields>): Check[] {
  const roomOf = new Map(worked.steps.map(({ cells }) => [cells.activity, cells.room]));
  const count = new Set(roomOf.values()).size;
  const clash = (a: Activity, b: Activity): boolean => a !== b && clashes(a, b, touching);
  // Those under way when this one starts all clash with each other, as the check goes on to confirm.
  const crowds = activities.map((last) => [
    last,
    ...activities.filter((other) => byStart(other, last) <= 0 && clash(other, last)),
  ]);
  const needsAll = (crowd: Activity[]): boolean =>
    crowd.length >= count && crowd.every((a) => crowd.every((b) => a === b || clash(a, b)));
  return [
    {
      name: 'rooms',
      claim: `Every activity has one of ${counted(count, 'room')}, and no two in a room clash.`,
      holds:
        activities.every(({ name }) => roomOf.get(name) !== undefined) &&
        activities.every((a) =>
          activities.every((b) => roomOf.get(a.name) !== roomOf.get(b.name) || !clash(a, b)),
        ) &&
        [worked.optimum, worked.fields.rooms].every((said) => said && equal(said, integer(count))),
    },
    {
      name: 'depth',
      claim: `At some time ${counted(count, 'activity is', 'activities are')} under way at once, so fewer rooms cannot do.`,
      holds: crowds.some(needsAll),
    },
  ];
}
