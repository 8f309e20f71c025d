import { expect, test } from '@jest/globals';
import pg from 'pg';
import { isUnavailable } from './failures.js';

const fromNetwork = (code: string) => Object.assign(new Error(code), { code });
const fromPostgres = (code: string) =>
  Object.assign(new pg.DatabaseError('', 0, 'error'), { code });

test.each(['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EHOSTUNREACH', 'EAI_AGAIN'])(
  'the network error %s means that the database is away',
  (code) => expect(isUnavailable(fromNetwork(code))).toBe(true),
);

test.each([
  ['57P01', 'shutting down', true],
  ['57P03', 'starting up', true],
  ['53300', 'too many connections', true],
  ['53100', 'disk full', true],
  ['25006', 'now a standby', true],
  ['23505', 'duplicate', false],
  ['42P01', 'no such table', false],
])('SQLSTATE %s (%s) is worth repeating: %s', (code, _meaning, expected) => {
  expect(isUnavailable(fromPostgres(code))).toBe(expected);
});

test('other errors are no outage', () => {
  const errors = [new TypeError('A bug'), fromNetwork('ENOENT'), null];
  expect(errors.map(isUnavailable)).toEqual([false, false, false]);
});
