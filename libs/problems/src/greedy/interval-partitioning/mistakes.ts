import { counted, type Exact, type Mistake, mistake, say } from '#engine';
import { type Activity, type Touching, withTimes } from '../../common/activities.js';
import { type Booking, clashIn, roomNamed, type State } from './state.js';

export function outOfOrder(activity: Activity): Mistake {
  return mistake(
    'out-of-order',
    () => `An activity that starts before ${withTimes(activity)} must come first.`,
  );
}

export function wrongRoom(state: State, { activity, name }: Booking, touching: Touching): Mistake {
  const room = roomNamed(state, name);
  if (!room) {
    const opening = (): string => `You open room ${name} for ${withTimes(activity)}, but`;
    return touching === 'allowed' && state.rooms.every((other) => clashIn(other, activity, 'clash'))
      ? mistake(
          'touching-as-clash',
          () =>
            `${opening()} a room becomes free just as it starts. In this problem that is allowed.`,
        )
      : mistake('needless-room', () => `${opening()} one of your rooms is free by then.`);
  }
  const overlapped = clashIn(room, activity, 'allowed');
  const other = (): string => withTimes(overlapped ?? clashIn(room, activity, 'clash') ?? activity);
  return overlapped || touching === 'allowed'
    ? mistake(
        'room-busy',
        () => `${withTimes(activity)} overlaps ${other()}, which is in room ${name}.`,
      )
    : mistake(
        'touching-as-allowed',
        () =>
          `${withTimes(activity)} touches ${other()} in room ${name}. In this problem that is a clash.`,
      );
}

/** `used` is how many rooms the table names, if it is complete. */
export function wrongCount(written: Exact, used: number | undefined): Mistake {
  return mistake('wrong-room-count', () =>
    used === undefined
      ? say`${written} is not the fewest rooms that hold all the activities.`
      : say`Your table uses ${counted(used, 'room')}, not ${written}.`,
  );
}
