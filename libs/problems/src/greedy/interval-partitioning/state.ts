import { type Exact, max } from '#engine';
import { type Activity, clashes, fitsAfter, type Touching } from '../../common/activities.js';
import type { SortedQueue } from '../../common/sorted-queue.js';

export interface Room {
  name: string;
  activities: readonly Activity[];
  /** The latest finish among them. */
  busyUntil: Exact;
  /** No written row has named it, so the student may know it by another name. */
  isUnnamed: boolean;
}

export interface State {
  queue: SortedQueue<Activity>;
  /** In the order in which they were opened. */
  rooms: readonly Room[];
}

export interface Booking {
  activity: Activity;
  /** A name that no room has opens a new one. */
  name: string;
  /** The name that the room has had so far, if it is only now that a row names it. */
  oldName?: string;
  isUnnamed?: boolean;
}

export function clashIn(room: Room, activity: Activity, touching: Touching): Activity | undefined {
  if (fitsAfter(activity, room.busyUntil, touching)) return undefined;
  return room.activities.findLast((other) => clashes(activity, other, touching));
}

export function roomNamed({ rooms }: State, name: string | undefined): Room | undefined {
  return rooms.find((room) => room.name === name);
}

/** A new room gets the name that is written for it, or else the next number. */
export function inNewRoom(state: State, activity: Activity, written?: string): Booking {
  if (written !== undefined && !roomNamed(state, written)) {
    return { activity, name: written };
  }
  let number = state.rooms.length + 1;
  while (roomNamed(state, String(number))) number++;
  return { activity, name: String(number), isUnnamed: true };
}

/** Any free room, or a new one if none is free. If `written` names one of those, it alone. */
export function bookings(
  state: State,
  activity: Activity,
  isFree: (room: Room) => boolean,
  written?: string,
): Booking[] {
  const named = written === undefined ? undefined : roomNamed(state, written);
  if (named && isFree(named)) return [{ activity, name: named.name }];
  const free = state.rooms.filter(isFree);
  if (free.length === 0) return [inNewRoom(state, activity, written)];
  const unnamed = free.find((room) => room.isUnnamed);
  if (written !== undefined && !named && unnamed)
    return [{ activity, name: written, oldName: unnamed.name }];
  return free.map((room) => ({ activity, name: room.name, isUnnamed: room.isUnnamed }));
}

export function booked(state: State, booking: Booking): State {
  const { activity, name, oldName = name, isUnnamed = false } = booking;
  const room = roomNamed(state, oldName);
  const after: Room = {
    name,
    activities: room ? [...room.activities, activity] : [activity],
    busyUntil: max(activity.finish, room?.busyUntil ?? activity.finish),
    isUnnamed,
  };
  const { queue, rooms } = state;
  return {
    queue: queue.without(activity),
    rooms: room ? rooms.with(rooms.indexOf(room), after) : [...rooms, after],
  };
}
