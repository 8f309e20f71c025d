import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { lettered, ordersBy, pairs, sortedBy, table } from '../scheduling/students.fixture.js';

const kind = 'interval-partitioning';
const five = { kind, activities: pairs('0:4 1:6 4:9 7:12 10:11', 'start', 'finish') };
const RIGHT = ['A 1', 'B 2', 'C 1', 'D 2', 'E 1'];
const answer = (lines: string[], rooms: number) => ({ ...table(...lines), fields: { rooms } });

const clash = ({ touching }, a, b) =>
  touching === 'clash'
    ? a.start <= b.finish && b.start <= a.finish
    : a.start < b.finish && b.start < a.finish;
const byStart = ({ activities }) => sortedBy(lettered(activities), ({ start }) => start);

/** The rooms, counted from 0, in which the next activity of the order has no clash. */
const freeRooms = (problem, order, rooms: number[]) =>
  [...new Set(rooms)].filter((room) =>
    rooms.every(
      (used, place) => used !== room || !clash(problem, order[place], order[rooms.length]),
    ),
  );
const written = (order, rooms: number[], nameOf = (room) => room + 1) => ({
  rows: order.map(({ name }, place) => ({ activity: name, room: nameOf(rooms[place]) })),
  fields: { rooms: new Set(rooms).size },
});

function work(problem, order, pick = ({ free, opened }) => free[0] ?? opened) {
  const rooms = [];
  for (const place of order.keys()) {
    const free = freeRooms(problem, order, rooms);
    rooms.push(pick({ free, opened: new Set(rooms).size, place, rooms }));
  }
  return written(order, rooms);
}

function legalRooms(problem, order, rooms = []): number[][] {
  if (rooms.length === order.length) return [rooms];
  const free = freeRooms(problem, order, rooms);
  const choices = free.length > 0 ? free : [new Set(rooms).size];
  return choices.flatMap((room) => legalRooms(problem, order, [...rooms, room]));
}
const legalRuns = (problem) =>
  ordersBy(lettered(problem.activities), ({ start }) => start).flatMap((order) =>
    legalRooms(problem, order).map((rooms) => ({ order, rooms })),
  );

/** Tries every way to put the activities in this many rooms. */
const fitIn = (problem, count, rooms = []) =>
  rooms.length === problem.activities.length ||
  times(count, (room) => room).some(
    (room) =>
      (!rooms.includes(room) || freeRooms(problem, problem.activities, rooms).includes(room)) &&
      fitIn(problem, count, [...rooms, room]),
  );

const depthOf = (problem) => work(problem, byStart(problem)).fields.rooms;
const sorted = (pick) => (problem, random) =>
  work(problem, byStart(problem), (seen) => pick({ ...seen, depth: depthOf(problem), random }));
const inOrderOf = (key) => (problem) => work(problem, sortedBy(lettered(problem.activities), key));

export const oracle: Oracle = {
  varieties: [{ touching: 'clash' }, { size: 6, ties: 'none' }, { size: 20 }],
  small: (random) => ({
    kind,
    activities: times(random.between(1, 5), () => {
      const start = random.between(0, 4);
      return { start, finish: start + random.between(0, 3) };
    }),
    touching: random.pick(['allowed', 'clash']),
  }),
  optimum: (problem) => [1, 2, 3, 4, 5].find((count) => fitIn(problem, count)),
  legalAnswers: (problem) =>
    legalRuns(problem).flatMap(({ order, rooms }) => [
      written(order, rooms),
      written(order, rooms, (room) => ['2', '0', 'Red', 'A', '1'][room]),
    ]),
  isLegal: (problem, { rows, fields }) => {
    const names = [...new Set(rows.map(({ room }) => room))];
    const text = (order, rooms, count) => `${order} ${rooms} ${count}`;
    const given = text(
      rows.map((row) => row.activity),
      rows.map(({ room }) => names.indexOf(room)),
      fields.rooms,
    );
    return legalRuns(problem).some(
      ({ order, rooms }) =>
        text(
          order.map(({ name }) => name),
          rooms,
          new Set(rooms).size,
        ) === given,
    );
  },
  layouts: [{ touching: 'clash' }],
  guessers: {
    'the activities as listed': (problem) => work(problem, lettered(problem.activities)),
    'a random order': (problem, random) =>
      work(problem, random.shuffled(lettered(problem.activities))),
    'sorted, all in one room': sorted(() => 0),
    'sorted, the rooms in turn': sorted(({ place, depth }) => place % depth),
    'sorted, three rooms in turn': sorted(({ place }) => place % 3),
    'sorted, any room but the last one used': sorted(({ rooms, depth, random }) =>
      random.pick(times(depth, (room) => room).filter((room) => room !== rooms.at(-1))),
    ),
    'sorted, all the rooms and then any': sorted(({ place, depth, random }) =>
      place < depth ? place : random.between(0, depth - 1),
    ),
    'only the sorted names': (problem) => ({
      rows: byStart(problem).map(({ name }) => ({ activity: name })),
    }),
  },
  wrongRules: {
    'by finish': inOrderOf(({ finish }) => finish),
    'longest first': inOrderOf(({ start, finish }) => start - finish),
    'latest start first': inOrderOf(({ start }) => -start),
    'only the first room is used again': sorted(({ free, opened }) =>
      free.includes(0) ? 0 : opened,
    ),
    'only the room of the row above is tried': sorted(({ free, opened, rooms }) =>
      free.includes(rooms.at(-1)) ? rooms.at(-1) : opened,
    ),
  },
  pattern: (problem) =>
    work(problem, byStart(problem))
      .rows.map(({ room }) => room)
      .join(),
  cases: [
    ...[
      ['out-of-order', answer(['A 1', 'B 2', 'D 2', 'C 1', 'E 1'], 2)],
      ['room-busy', answer(RIGHT.with(4, 'E 2'), 2)],
      ['needless-room', answer(RIGHT.with(3, 'D 3'), 3)],
      ['touching-as-clash', answer(RIGHT.with(2, 'C 3'), 3)],
    ].map(([code, wrong]) => ({ code, answer: wrong, score: 5 / 6, byCells: 11 / 12 })),
    {
      code: 'touching-as-allowed',
      problem: { ...five, touching: 'clash' },
      answer: answer(RIGHT, 2),
      score: 5 / 6,
      byCells: 11 / 12,
    },
    { code: 'wrong-activity', answer: answer(RIGHT.with(3, 'B 2'), 2), score: 11 / 12 },
    { code: 'wrong-room-count', answer: answer(RIGHT, 3), score: 5 / 6 },
  ].map((one) => ({ problem: five, ...one })),
};
