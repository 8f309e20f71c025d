import { expect, test } from '@jest/globals';
import { sharedCampus } from '../support/lms/shared-campus.js';

const { linked, administrator } = sharedCampus();

const participants = (...users) =>
  [
    '\ufeff"First name","Last name","Email address",Groups',
    ...users.map(({ name, email }) => `${name.replace(' ', ',')},${email},`),
  ].join('\n');

async function importFile({ room }, file) {
  const { rows, warnings } = await administrator().ok('POST', `/courses/${room.id}/roster`, file);
  return {
    warnings: warnings.map(({ code }) => code),
    rows: rows.map(({ outcome, notes }) => notes[0]?.code ?? outcome),
  };
}

async function entriesOf(campus, { name }) {
  const own = (await campus.members('?status=all')).filter((member) => member.name === name);
  return own.map(({ role, email, dropped }) => [role, email, dropped]).sort();
}

/** Moodle's non-editing teacher is a learner in the roster, and launches as an instructor. */
const asInstructor = (user) => ({ user: { ...user, role: 'teacher' } });

test('an import brings back neither a teacher who was synced as a student nor a suspended student', async () => {
  const campus = await linked('moodle');
  const { lms, course } = campus;
  const [student, suspended] = [lms.enrol(course, 'student'), lms.enrol(course, 'student')];
  const tutor = lms.enrol(course, 'assistant');
  await campus.enter({ link: lms.addLink(course) });
  await campus.sync();
  suspended.status = 'Inactive';
  await campus.sync();

  await campus.enter({ ...asInstructor(tutor), link: course.links[0] });
  const moved = [
    ['instructor', tutor.email, false],
    ['student', '', true],
  ];
  expect(await entriesOf(campus, tutor)).toEqual(moved);

  expect(await importFile(campus, participants(campus.teacher, tutor, student, suspended))).toEqual(
    {
      warnings: ['moodle-participants'],
      rows: ['staff', 'staff', 'unchanged', 'stays-dropped'],
    },
  );
  await campus.sync();
  expect(await entriesOf(campus, tutor)).toEqual(moved);
});

test('a teacher who was imported as a student takes their email along at their first launch', async () => {
  const campus = await linked('moodle');
  const { lms, course } = campus;
  const link = lms.addLink(course);
  const [teacher, other] = [lms.enrol(course, 'teacher'), lms.enrol(course, 'teacher')];
  const student = { name: 'Ann Ash', email: other.email };
  await importFile(campus, participants(teacher, student));

  await campus.enter({ user: teacher, link });
  expect(await entriesOf(campus, teacher)).toEqual([
    ['instructor', teacher.email, false],
    ['student', '', true],
  ]);
  // An email alone does not make them the same person.
  await campus.enter({ user: other, link });
  expect(await entriesOf(campus, student)).toEqual([['student', other.email, false]]);
});

test('a student who has opened their homework keeps their entry on becoming a teacher', async () => {
  const campus = await linked('moodle');
  const { user, link } = await campus.homework();
  await campus.enter({ ...asInstructor(user), link });
  expect(await entriesOf(campus, user)).toEqual([
    ['instructor', '', false],
    ['student', user.email, false],
  ]);
});

test('a dropped student entry that still holds a teacher’s email is left alone', async () => {
  const campus = await linked('moodle');
  const { lms, course, room } = campus;
  const [student, tutor] = [lms.enrol(course, 'student'), lms.enrol(course, 'assistant')];
  await campus.enter({ link: lms.addLink(course) });
  await campus.sync();
  const { id } = (await campus.members()).find(({ email }) => email === tutor.email);
  // Someone who has signed in keeps their details, as every such entry of an older database did.
  await administrator().ok('POST', `/courses/${room.id}/members/${id}/tokens`);
  await campus.enter({ ...asInstructor(tutor), link: course.links[0] });
  await campus.sync();

  const file = ['Name,Email', ...[tutor, student].map(({ name, email }) => `${name},${email}`)];
  expect((await importFile(campus, file.join('\n'))).rows).toEqual(['staff', 'unchanged']);
});
