import { expect, test } from '@jest/globals';
import { type Order, type Place, nextPlace } from './places';

const pile = { studentIds: ['a', 'b'], positions: [1, 3], ownPositions: [1, 3] };

function walk(from: Place | undefined, step: 1 | -1, order: Order): string[] {
  if (!from) return [];
  return [from.studentId + from.position, ...walk(nextPlace(from, step, order, pile), step, order)];
}

test.each<[Order, string[]]>([
  ['student', ['a1', 'a3', 'b1', 'b3']],
  ['problem', ['a1', 'b1', 'a3', 'b3']],
])('by %s, each answer is reached once, forwards and backwards', (order, places) => {
  expect(walk({ studentId: 'a', position: 1 }, 1, order)).toEqual(places);
  expect(walk({ studentId: 'b', position: 3 }, -1, order)).toEqual(places.toReversed());
});
