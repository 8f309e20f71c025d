import { expect, test } from '@jest/globals';
import { choicesOf, withChoice } from './choices';

const slot = (type, more = {}) => ({ key: 'key', label: 'Label', type, ...more });

test('a list has every name in the order of the alphabet, whatever order the sheet has', () => {
  expect(choicesOf(slot('name', { choices: ['J10', 'b', 'J2', 'A'], none: true }))).toEqual([
    'A',
    'b',
    'J2',
    'J10',
    '-',
  ]);
  expect(choicesOf(slot('boolean'))).toEqual(['yes', 'no']);
  expect(choicesOf(slot('code', { choices: ['0', '1'] }))).toEqual([]);
});

test.each([
  ['name', ['A', 'B'], 'A', 'B'],
  ['names', ['A', 'B'], '', 'B'],
  ['names', ['A', 'B'], 'A ', 'A B'],
  ['names', ['A', 'B'], 'A, A,', 'A, A, B'],
  ['names', ['Item 1', 'B'], 'Item 1', 'Item 1; B'],
])('choosing B in a %s of %j after %j gives %j', (type, choices, text, expected) => {
  expect(withChoice(slot(type, { choices }), text, 'B')).toBe(expected);
});
