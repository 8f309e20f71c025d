import { type End, equal, integer, type Trace } from '#engine';
import { type Activity, byStart } from '../../common/activities.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import { Turns } from '../scheduling/turns.js';
import { codes } from './codes.js';
import { misconceptions } from './misconceptions.js';
import { outOfOrder, wrongCount, wrongRoom } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import { booked, type Booking, bookings, clashIn, inNewRoom, type State } from './state.js';

/** Go through the activities by start. Each gets any free room, or a new one if none is free. */
export function partitioningTrace(problem: Problem): Trace<State, Booking, Row, Fields> {
  const { activities, touching } = problem;
  const turns = new Turns(activities);
  const start: State = { queue: SortedQueue.of(activities, byStart), rooms: [] };
  const legal = (state: State, activity: Activity, written?: string): Booking[] =>
    bookings(state, activity, (room) => !clashIn(room, activity, touching), written);
  const next = (state: State, move: Booking, { room }: Required<Row>): State =>
    booked(state, room === move.name ? move : { activity: move.activity, name: room });

  return {
    start,
    choose: (state, row) => {
      const [first, ...tied] = turns.due(state, row?.activity);
      const moves = first ? legal(state, first, row?.room) : [];
      for (const activity of tied) moves.push(...legal(state, activity, row?.room));
      return moves;
    },
    *moves(state) {
      for (const activity of state.queue.items) {
        for (const room of state.rooms) yield { activity, name: room.name };
        yield inNewRoom(state, activity);
      }
    },
    whyNot: (state, move) =>
      state.queue.isDue(move.activity)
        ? { ...wrongRoom(state, move, touching), column: 'room' }
        : { ...outOfOrder(move.activity), column: 'activity' },
    cells: {
      activity: {
        value: ({ move }) => move.activity.name,
        mistake: (name, _due, { state }) => turns.misnamed(state, name, 'wrong-activity'),
      },
      room: {
        value: ({ move }) => move.name,
        mistake: (name, _right, { state, move }) =>
          wrongRoom(state, { activity: move.activity, name }, touching),
      },
    },
    deciding: ['activity', 'room'],
    next,
    stepsLeft: ({ queue }) => queue.size,
    fields: {
      rooms: {
        value: ({ state }) => integer(state.rooms.length),
        accepts: (written, count, end) =>
          equal(written, count) || (isFull(end) && equal(written, integer(roomsIn(end)))),
        mistake: (written, _count, end) =>
          wrongCount(written, isFull(end) ? roomsIn(end) : undefined),
      },
    },
    codes,
    misconceptions: () => misconceptions(start, turns, touching),
    movesShown: (state, row) => {
      const activity = turns.waiting(state, row.activity);
      if (!activity) return [];
      return row.room === undefined
        ? legal(state, activity).slice(0, 1)
        : [{ activity, name: row.room }];
    },
    ...turns.recovery((row: Row) => row.activity, next),
  };

  function isFull({ rows = [] }: End<State, Fields>): boolean {
    return rows.filter(({ cells }) => cells.room !== undefined).length >= activities.length;
  }
}

function roomsIn({ rows = [] }: End<State, Fields>): number {
  return new Set(rows.flatMap(({ cells }) => cells.room ?? [])).size;
}
