import { expect, test } from '@jest/globals';
import { RIGHT } from '../support/classroom.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { until } from '../support/until.js';

const { administrator, linked } = sharedCampus();

const START = Math.floor(Date.now() / 1000) * 1000;
const inDays = (days) => new Date(START + days * 86_400_000).toISOString();
/** Canvas writes no milliseconds. */
const canvasDate = (days) => inDays(days).replace('.000', '');
const HALF_IF_LATE = [{ days: 30, credit: 0.5 }];

async function canvasHomework(set, mode = 'canvas') {
  const campus = await linked(mode);
  const homework = await campus.homework(set);
  const { setId, link, user, student } = homework;
  const [{ id }] = await campus.sections();
  const course = `/courses/${campus.room.id}`;
  return {
    ...homework,
    campus,
    choose: (dates) => administrator().send('PUT', `${course}/lms/sections/${id}/dates`, { dates }),
    /** The student opens the assignment, which has these dates in Canvas. */
    open: (dates) => {
      link.dates = dates;
      return campus.enter({ user, link });
    },
    terms: async (who = student) => (await who.ok('GET', `/problem-sets/${setId}`)).terms,
    entry: async () => (await administrator().ok('GET', `${course}/gradebook`)).students[0].sets[0],
    listed: (what) => administrator().all(`/problem-sets/${setId}/${what}`),
    extension: `/problem-sets/${setId}/extensions/${student.id}`,
  };
}

test("Canvas's dates rule only once an instructor says so, and each student gets their own", async () => {
  const { campus, setId, link, user, choose, open, terms, listed } = await canvasHomework({
    dueAt: inDays(5),
  });
  const overrides = { [user.sub]: { dueAt: canvasDate(9), lockAt: canvasDate(10) } };
  const dates = { dueAt: canvasDate(2), overrides };
  await open(dates);
  expect((await terms()).dueAt).toBe(inDays(5));

  await choose('lms');
  expect((await campus.sections())[0].dates).toBe('lms');
  await open(dates);
  await campus.enter({ link });
  const { student: classmate } = await campus.student(link, setId);
  expect(await terms()).toMatchObject({ dueAt: inDays(9), closesAt: inDays(10), extended: false });
  expect(await terms(classmate)).toMatchObject({ dueAt: inDays(2), closesAt: inDays(2) });
  expect((await listed('lms-dates')).map(({ dueAt }) => dueAt)).toEqual([inDays(9), inDays(2)]);
  expect(await listed('extensions')).toEqual([]);

  await open({});
  expect((await terms()).dueAt).toBe(inDays(5));
  expect(await listed('lms-dates')).toHaveLength(1);
});

test('late credit, the late mark and the grade in Canvas follow a date that moves', async () => {
  const { student, user, column, variantId, choose, open, entry } = await canvasHomework({
    dueAt: inDays(5),
    lateCredit: HALF_IF_LATE,
  });
  const arrives = (score) =>
    until(`${score} in Canvas`, () => column.results.get(user.sub)?.score === score);
  await choose('lms');
  await open({ dueAt: canvasDate(-1) });
  await student.submit(variantId, RIGHT);
  expect(await entry()).toMatchObject({ points: 5, late: true, extended: false });
  await arrives(5);

  await open({ dueAt: canvasDate(1) });
  expect(await entry()).toMatchObject({ points: 10, late: false });
  await arrives(10);

  await open({ dueAt: canvasDate(-2) });
  expect((await entry()).points).toBe(5);
  await choose('own');
  expect(await entry()).toMatchObject({ points: 10, late: false });
});

test("an extension adds to Canvas's dates, and withdrawing it leaves them", async () => {
  const { student, variantId, choose, open, terms, extension } = await canvasHomework({});
  await choose('lms');
  await open({ lockAt: canvasDate(-1) });
  expect((await student.refused(variantId, RIGHT)).body.code).toBe('closed');

  await open({ dueAt: canvasDate(1) });
  await administrator().ok('PUT', extension, { dueAt: inDays(3) });
  await open({ dueAt: canvasDate(2) });
  expect(await terms()).toMatchObject({ dueAt: inDays(3), extended: true });
  await administrator().ok('DELETE', extension);
  expect(await terms()).toMatchObject({ dueAt: inDays(2), extended: false });
});

test('a link that is no assignment, or a date that cannot be read, changes nothing', async () => {
  const { campus, link, user, choose, open, terms } = await canvasHomework({ dueAt: inDays(5) });
  await choose('lms');
  await open({ dueAt: canvasDate(2) });
  await campus.enter({ user, link: campus.lms.addLink(campus.course, { custom: link.custom }) });
  await open({ dueAt: '31/12/2030' });
  expect((await terms()).dueAt).toBe(inDays(2));
});

test('a developer key that does not ask for the dates gets them through the link', async () => {
  const { campus, choose, open, terms } = await canvasHomework({});
  campus.lms.installed.custom = {};
  await choose('lms');
  await open({ dueAt: canvasDate(2) });
  expect((await terms()).dueAt).toBe(inDays(2));
});

test('a later date does not reopen a set for a student who has seen its solution', async () => {
  const { student, variantId, choose, open, terms, listed, extension } = await canvasHomework({
    dueAt: inDays(-2),
    solutionsAt: inDays(-1),
  });
  await choose('lms');
  await student.ok('GET', `/variants/${variantId}/solution`);
  await open({ dueAt: canvasDate(2) });
  expect((await student.refused(variantId, RIGHT)).body.code).toBe('closed');
  expect(await listed('lms-dates')).toMatchObject([{ refused: true, dueAt: null }]);

  await administrator().ok('PUT', extension, { dueAt: inDays(1) });
  await open({ dueAt: canvasDate(2) });
  expect(await terms()).toMatchObject({ phase: 'open', dueAt: inDays(2) });
});

test('Moodle has no dates to follow', async () => {
  const { campus, choose } = await canvasHomework({}, 'moodle');
  expect((await campus.sections())[0].dates).toBe('unavailable');
  expect((await choose('lms')).body.code).toBe('no-dates');
});
