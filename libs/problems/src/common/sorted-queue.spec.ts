import { expect, test } from '@jest/globals';
import { SortedQueue } from './sorted-queue.js';

const queue = SortedQueue.of(['ccc', 'b', 'dddd', 'a', 'ee'], (a, b) => a.length - b.length);

test('lets equals come in any order, and puts the one given first in front', () => {
  expect(queue.due()).toEqual(['b', 'a']);
  expect(queue.due('a')).toEqual(['a']);
  expect(queue.due('ee')).toEqual(['b', 'a']);
  expect(queue.without('a').due('a')).toEqual(['b']);
  expect(queue.withoutFirst().items).toEqual(['a', 'ee', 'ccc', 'dddd']);
});

test('lets an item that was passed over come at any later time', () => {
  const passed = queue.without('b').passingOver('ee');
  expect(passed.size).toBe(3);
  expect(passed.due()).toEqual(['ccc', 'a']);
  expect(passed.withoutFirst().withoutFirst().due()).toEqual(['a']);
  expect(passed.without('a').due()).toEqual(['ccc']);
});

test('passes over one item at a time', () => {
  expect(queue.passingOver('a')).toBeUndefined();
  expect(queue.passingOver('ee')).toBeUndefined();
});
