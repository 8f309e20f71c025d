import { expect, test } from '@jest/globals';
import { type Candidate, Candidates } from './match-person.js';
import type { Person } from './person.js';

const name = 'Student One';
const email = 'one@example.edu';
const LISTED = { id: 'a', name: 'One, Student', email, studentNumber: '007', canvasId: '12' };

test.each<[string, Omit<Person, 'sub'>, boolean, boolean | undefined]>([
  ['an email and a name take an untouched member', { name, email }, true, true],
  ['an email alone does not', { name: 'Other', email }, true, false],
  [
    'nor do a number and a name, which a Moodle user can type',
    { name, studentNumber: '007' },
    true,
    false,
  ],
  [
    'nor does a match with another student number',
    { name, email, studentNumber: '7' },
    true,
    false,
  ],
  ['nothing that a user can edit opens work', { name, email, studentNumber: '007' }, false, false],
  ["Canvas's id does", { name, canvasId: '12' }, false, true],
  ['but not alone, as it may be another Canvas', { name: 'Other', canvasId: '12' }, false, false],
  ['a stranger matches nobody', { name: 'Other', email: '' }, true, undefined],
])('%s', (_, person, isUnused, isCertain) => {
  expect(new Candidates([{ ...LISTED, isUnused }]).match({ sub: '1', ...person })?.isCertain).toBe(
    isCertain,
  );
});

test('a namesake is no obstacle, a rival is, and nobody is taken twice', () => {
  const person = { sub: '1', name, email, login: 's1' };
  const among = (other: Partial<Candidate>) =>
    new Candidates([
      { id: 'b', isUnused: true, ...other },
      { ...LISTED, isUnused: true },
    ]);
  expect(among({ login: 's1' }).match(person)).toEqual({ id: 'a', isCertain: false });
  const candidates = among({ name });
  expect(candidates.match(person)).toEqual({ id: 'a', isCertain: true });
  expect(candidates.match(person)).toEqual({ id: 'b', isCertain: false });
});
