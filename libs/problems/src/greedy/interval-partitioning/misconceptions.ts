import { compare, type Misconception } from '#engine';
import { type Activity, otherTouching, type Touching } from '../../common/activities.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import { oneTieBreak, resorted, type Turns } from '../scheduling/turns.js';
import type { Row } from './problem.js';
import { type Booking, bookings, clashIn, type Room, type State } from './state.js';

type Rule = Misconception<State, Booking, Row>;
type IsFree = (room: Room, activity: Activity, state: State) => boolean;

export function misconceptions(start: State, turns: Turns<Activity>, touching: Touching): Rule[] {
  const other = otherTouching(touching);
  const isFree: IsFree = (room, activity) => !clashIn(room, activity, touching);
  const booking = (test: IsFree, state: State, row?: Row): Booking[] =>
    turns
      .due(state, row?.activity)
      .flatMap((activity) =>
        bookings(state, activity, (room) => test(room, activity, state), row?.room),
      );
  return [
    {
      code: 'sorted-by-finish',
      description: 'go through the activities by finish',
      hint: 'That order is for choosing activities for one room. Here they go by start.',
      replaces: ['out-of-order'],
      start: resorted(start, (a: Activity, b: Activity) => compare(a.finish, b.finish)),
      // The order alone shows the rule, whichever rooms the student then gives.
      choose: oneTieBreak((state, row) => {
        const name = row?.room;
        if (name === undefined) return booking(isFree, state);
        return turns.due(state, row?.activity).map((activity) => ({ activity, name }));
      }),
    },
    {
      code: 'newest-room-only',
      description: 'try only the newest room before you open another',
      hint: 'An older room can be used again once its last activity has finished.',
      replaces: ['needless-room'],
      choose: oneTieBreak((state, row) =>
        booking(
          (room, activity) => room === state.rooms.at(-1) && isFree(room, activity, state),
          state,
          row,
        ),
      ),
    },
    {
      code: 'needless-room',
      description: 'open a new room for every activity',
      hint: 'A room can be used again once its last activity has finished.',
      choose: oneTieBreak((state, row) => booking(() => false, state, row)),
    },
    {
      code: `touching-as-${other}`,
      description: `treat touching as ${other === 'clash' ? 'a clash' : 'allowed'}`,
      hint: TOUCHING_RULE[touching],
      choose: oneTieBreak((state, row) =>
        booking((room, activity) => !clashIn(room, activity, other), state, row),
      ),
    },
  ];
}
