import { expect, test } from '@jest/globals';
import { readValue, writeValue } from './value-text';

const NUMBER = { type: ['number', 'string'] };
const NUMBERS = { type: 'array', items: NUMBER };
const NAMES = { type: 'array', items: { type: 'string' } };

test.each(['7 1 3', '7, 1, 3', '7,1,3', ' 7\t1\n3 ', '7; 1; 3;'])('%j is a list', (text) => {
  expect(readValue(text, NUMBERS)).toEqual([7, 1, 3]);
});

test('what a float would change stays text, for the server to read or refuse', () => {
  const long = '1234567890123456789012345';
  expect(readValue(`1/3 0.10 1,5 ${long}`, NUMBERS)).toEqual(['1/3', '0.10', '1,5', long]);
  expect(readValue('0010', { type: 'string' })).toBe('0010');
});

test('any names come back from their text', () => {
  const names = ['A', 'New York', ',', '"', ' ', '007', 'a;b'];
  expect(readValue(writeValue(names, NAMES), NAMES)).toEqual(names);
});
