import { expect, test } from '@jest/globals';
import { clockOf, plusMinutes } from './clock.js';
import { isInSection, sectionDatesFor } from './section-dates.js';

const at = (minutes: number) => plusMinutes(new Date('2027-03-01T10:00Z'), minutes);

test.each([
  ['the limit', null, {}, 30],
  ['the close, if that comes first', 20, {}, 20],
  ['extra time, which may pass the close', 20, { extraMinutes: 15 }, 35],
  ['time given afterwards, whatever the close', 20, { reopenedUntil: at(90) }, 90],
  ['the limit, if it has since grown past that', null, { reopenedUntil: at(25) }, 30],
])('a clock of 30 minutes ends with %s', (_, close, own, end) => {
  const closesAt = close === null ? null : at(close);
  expect(clockOf(30, closesAt, { startedAt: at(0), ...own }).endsAt).toEqual(at(end));
});

test.each([
  ['Lab B', ' lab  b', true],
  ['Lab A and Lab B', 'Lab B', true],
  ['Lab A, Lab B, and Lab C', 'Lab C', true],
  ['Maths and Physics, Lab B', 'Maths and Physics', true],
  ['Lab B2', 'Lab B', false],
  ['Lab B', 'B', false],
  [null, 'B', false],
])('whether "%s" in the roster names the section "%s"', (entry, section, expected) => {
  expect(isInSection(entry, section)).toBe(expected);
});

test('a student in two sections gets the earlier opening and the later deadline', () => {
  const sections = [
    { section: 'A', opensAt: at(0), dueAt: at(60), closesAt: null },
    { section: 'B', opensAt: at(30), dueAt: at(90), closesAt: null },
  ];
  expect(sectionDatesFor(sections, 'A, B')).toEqual({
    sectionOpensAt: at(0),
    sectionDueAt: at(90),
    sectionClosesAt: null,
  });
});
