import { expect, test } from '@jest/globals';
import { shiftTime } from './shift-time.js';

const BERLIN = 'Europe/Berlin';

test.each([
  ['into summer time', '2027-01-15T23:59+01:00', 91, BERLIN, '2027-04-16T23:59+02:00'],
  ['out of summer time', '2027-06-01T08:00+02:00', 182, BERLIN, '2027-11-30T08:00+01:00'],
  ['backwards over a leap day', '2028-03-01T00:00+01:00', -2, BERLIN, '2028-02-28T00:00+01:00'],
  [
    'to the end of a day',
    '2027-01-15T23:59:59.999+01:00',
    91,
    BERLIN,
    '2027-04-16T23:59:59.999+02:00',
  ],
  ['to a skipped time', '2027-03-21T02:30+01:00', 7, BERLIN, '2027-03-28T03:30+02:00'],
  ['to another zone', '2027-03-21T02:30+01:00', 7, 'America/New_York', '2027-03-28T02:30-04:00'],
])('moves a time %s', (_, time, days, toZone, expected) => {
  expect(shiftTime(new Date(time), { days, fromZone: BERLIN, toZone })).toEqual(new Date(expected));
});
