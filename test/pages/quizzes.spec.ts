import { expect, test } from '@jest/globals';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, SMALL_PROBLEM, table } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { inMinutes, passTime } from '../support/quizzes.js';
import { sharedServer } from '../support/shared-server.js';
import { cellOf, enrolled, fillSheet, verdictsOf } from '../support/worksheet.js';

const { administrator, site } = sharedServer();
const open = sharedBrowser();
const problem = { problem: SMALL_PROBLEM, points: 10 };

test('a student with a wrong clock sits a quiz to its end, and is then given more time', async () => {
  const pooled = { ...problem, pool: { name: 'A', pick: 1 } };
  const { room, student, setId, variant, variants, visit, submissions } = await enrolled(
    administrator(),
    open,
    {
      title: 'Quiz 1',
      instructions: 'Work **alone**.',
      problems: [problem, ...Array(9).fill(pooled)],
      timeLimitMinutes: 20,
      maxAttempts: 2,
      attemptCredit: [1, 0.8],
      dueAt: inMinutes(120),
    },
  );
  const page = await visit('');
  await page.getByText('2 problems, shown only once you start the clock.').waitFor();
  await page.clock.setFixedTime(Date.now() + 3 * 3_600_000);
  await page.getByRole('link', { name: 'Quiz 1' }).click();
  await page.getByRole('heading', { name: 'You have 20 minutes' }).waitFor();
  expect(await page.locator('main').textContent()).not.toMatch(/huffman/i);
  await expectSound(page, 'quiz-start');

  await page.getByRole('button', { name: 'Start the clock' }).click();
  const timer = page.getByRole('timer');
  await timer.filter({ hasText: /^19:\d\d$/ }).waitFor();
  await page.getByText('This attempt can earn up to 100% of the points.').waitFor();
  await fillSheet(page, variant.sheet, table(2, 7, 18));
  await page.getByText('Draft saved').waitFor();
  await expectSound(page, 'quiz-running');

  const { secondsLeft } = (await student.ok('GET', `/problem-sets/${setId}/clock`)).clock;
  await passTime(site, setId, secondsLeft - 15);
  await page.reload();
  await timer.filter({ hasText: /^0:\d\d$/ }).waitFor();
  const total = variant.sheet.columns.at(-1).label;
  await cellOf(page, 3, total).fill('19');
  await page.getByText('Your drafts are being handed in').waitFor();
  await page.getByText('Handed in for you when the time was up').waitFor();
  expect(new Set(await verdictsOf(page))).toEqual(new Set(['Correct']));
  expect(await submissions()).toMatchObject([{ automatic: true, score: 1 }]);
  expect(await timer.count()).toBe(0);
  const next = await page.getByRole('link', { name: 'Next problem' }).getAttribute('href');
  expect(next.split('/').at(-1)).toBe(String(variants[1].position));
  await expectSound(page, 'quiz-over');

  await room.addStudents(2);
  const { browser } = await room.invite('instructor');
  const staff = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/clocks`);
  await staff.getByText('Not started: 2 · Working: 0 · Time is up: 1').waitFor();
  await staff.getByRole('button', { name: 'More time for Member 1' }).click();
  await staff.getByLabel('Extra minutes').fill('5');
  await expectSound(staff, 'quiz-extra-time');
  await staff.getByRole('button', { name: 'Give the time' }).click();
  await staff.getByText('5 minutes left').waitFor();
  await expectSound(staff, 'quiz-clocks');

  await timer.filter({ hasText: /^4:\d\d$/ }).waitFor();
  expect(await student.ok('GET', `/variants/${variant.id}`)).toMatchObject({
    attemptsLeft: 2,
    score: 1,
  });

  await page.route('**/draft', (route) =>
    route.request().method() === 'PUT' ? route.abort() : route.continue(),
  );
  await page.getByRole('button', { name: 'Your table' }).click();
  await cellOf(page, 3, total).fill('20');
  await page.getByText('Saved on this device only').waitFor();
  await passTime(site, setId, 600);
  await page.unroute('**/draft');
  await page.reload();
  await page.getByText('Your last changes did not reach Stepmark in time.').waitFor();
  expect(await submissions()).toHaveLength(1);
});

test('an instructor makes a quiz with a pool, gives a section its dates, and extends for it', async () => {
  const room = await Classroom.open(administrator());
  for (const section of ['Lab A', 'Lab B', 'Lab B']) {
    const id = await room.addMember('student');
    await administrator().ok('PATCH', `/courses/${room.id}/members/${id}`, { section });
  }
  const setId = await room.draft({
    problems: [problem, problem, { ...problem, points: 4 }],
    dueAt: '2031-05-05T10:00',
  });
  const path = `/problem-sets/${setId}`;
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/edit`);
  await page.getByText('Give each student only some of the problems').click();
  for (const index of [0, 1, 2])
    await page.getByRole('combobox', { name: new RegExp(`^${index + 1}\\. `) }).selectOption('A');
  await page.getByLabel('From pool A, each student gets').fill('2');
  await page.getByLabel('Points of problem 2').fill('6');
  await page.getByText('2 of 3 problems · 12 points').waitFor();
  await page.getByText('Time limit, for a quiz or an exam').click();
  await page.getByLabel('Time limit in minutes').fill('45');
  await page.getByText('Less credit for later attempts').click();
  await page.getByLabel('Credit of each attempt').fill('80, 100');
  await page.getByRole('button', { name: 'Save draft' }).click();
  await page.getByText('None may be larger than the one before.').waitFor();
  await page.getByLabel('Credit of each attempt').fill('100%, 75%');
  await expectSound(page, 'quiz-builder');
  await page.getByRole('button', { name: 'Save draft' }).click();

  await page.getByRole('button', { name: 'Give a section other dates' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Section').selectOption('Lab B');
  await dialog.getByLabel('Due', { exact: true }).fill('2031-05-07');
  await expectSound(page, 'section-dialog');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('rowheader', { name: 'Lab B 2 students' }).waitFor();
  await expectSound(page, 'quiz-overview');
  expect(await room.publish(setId)).toMatchObject({
    timeLimitMinutes: 45,
    attemptCredit: [1, 0.75],
    problems: Array(3).fill({ points: 6, pool: { name: 'A', pick: 2 } }),
  });

  await page.reload();
  await page.getByRole('link', { name: 'Extensions' }).click();
  await page.getByRole('button', { name: 'Extend by days' }).click();
  await dialog.getByLabel('Days').fill('3');
  await dialog.getByLabel('Section').selectOption('Lab B');
  await dialog.getByLabel('All 2 students in this list').check();
  await expectSound(page, 'extend-by-days');
  await dialog.getByRole('button', { name: 'Grant extensions' }).click();
  await page.getByText('2 students have the extension.').waitFor();
  const extensions = await administrator().all(`${path}/extensions`);
  expect(extensions.map(({ dueAt }) => dueAt)).toEqual(Array(2).fill('2031-05-10T21:59:00.000Z'));
});
