import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, ONE_SLIP, RIGHT } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

async function openGradebook(room: Classroom) {
  const { browser } = await room.invite('assistant');
  return openAs(open, browser, `/courses/${room.id}/gradebook`);
}

const namesOn = (page: Page) => page.locator('.grade-student > :first-child').allTextContents();
const expectCount = (page: Page, text: string) => page.getByText(text, { exact: true }).waitFor();

test('an empty gradebook says what is missing', async () => {
  const room = await Classroom.open(administrator());
  const page = await openGradebook(room);
  await page.getByText('No students yet').waitFor();
  await expectSound(page, 'gradebook-empty');
  await room.add();
  await expectLoadingAndError(page, /api\/v1\/.*gradebook/);
  await page.getByText('Nothing to grade yet').waitFor();
});

test('staff sort, filter, read the marks, export, and go to a student', async () => {
  const room = await Classroom.open(administrator());
  const people = [await room.add(), await room.add(), await room.add(), await room.add()];
  const [first, second, third, gone] = people;
  const change = (id: string, changes: object) =>
    administrator().ok('PATCH', `/courses/${room.id}/members/${id}`, changes);
  await change(first.id, { name: '<b>Zoë</b> Example', section: 'Tuesday', studentNumber: '007' });
  await change(second.id, { section: 'Thursday' });
  await change(gone.id, { dropped: true });
  const setId = await room.published({
    dueAt: new Date(Date.now() - 3_600_000).toISOString(),
    lateCredit: [{ hours: 48, credit: 0.5 }],
  });
  await room.published({ title: 'Exchange arguments, with a title that runs on' });
  await first.submit((await first.firstVariant(setId)).id, ONE_SLIP);
  await administrator().ok('PUT', `/problem-sets/${setId}/extensions/${second.id}`, {
    dueAt: new Date(Date.now() + 3_600_000).toISOString(),
  });
  await second.submit((await second.firstVariant(setId)).id, RIGHT);
  const override = `/variants/${(await third.firstVariant(setId)).id}/override`;
  await administrator().ok('PUT', override, { score: 0.7, reason: 'On paper' });

  const page = await openGradebook(room);
  await page.getByRole('link', { name: '4.17, Late: <b>Zoë</b> Example, Homework 1' }).waitFor();
  await page.getByRole('link', { name: '10, Extension: Member 2, Homework 1' }).waitFor();
  await page.getByRole('button', { name: 'Homework 1' }).click();
  await page.locator('[aria-sort=descending]').waitFor();
  expect(await namesOn(page)).toEqual(['Member 2', 'Member 3', '<b>Zoë</b> Example']);
  expect(await page.locator('tfoot td').allTextContents()).toEqual(['', '7.06', '7.06', '–']);
  await page.getByLabel('Show dropped').check();
  await expectCount(page, '4 students');
  await expectSound(page, 'gradebook');

  await page.getByLabel('Search').fill('example zoe');
  await expectCount(page, '1 of 4 students');
  await page.getByRole('combobox', { name: 'Section' }).selectOption('Thursday');
  await page.getByRole('button', { name: 'Show everyone' }).click();
  await expectCount(page, '3 students');

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('button', { name: 'Moodle import file' }).click();
  await page.getByLabel('Identify students by').selectOption('ID number');
  await page.getByText('will be left out: Member 2; Member 3.').waitFor();
  await page.getByLabel('Problem sets').selectOption('Homework 1');
  await page.getByText('Map to: ID number').waitFor();
  await page.getByLabel('Grades as').selectOption('Points');
  await page.getByText('Homework 1: 10').waitFor();
  await expectSound(page, 'gradebook-export-points');
  await page.getByLabel('Grades as').selectOption('Percentages');
  await expectSound(page, 'gradebook-export');
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download' }).click();
  const file = await saving;
  expect(file.suggestedFilename()).toBe('Algorithms-Homework-1-grades-for-Moodle.csv');
  expect(await readFile(await file.path(), 'utf8')).toContain(
    '007,member1@example.edu,<b>Zoë</b> Example,41.7\r\n',
  );

  await page.getByRole('link', { name: '7, Override: Member 3, Homework 1' }).click();
  await page.waitForURL(`**/courses/${room.id}/students/${third.id}?set=${setId}`);
  await page.goBack();
  await page.locator('[aria-sort=descending]').waitFor();
});

test('of 2,000 students only those in view are drawn, and all can be reached', async () => {
  const room = await Classroom.open(administrator());
  for (let week = 1; week <= 10; week++) await room.published({ title: `Homework ${week}` });
  const roster = Array.from({ length: 2000 }, (_, n) => `Student ${n + 1},s${n + 1}@example.edu`);
  await administrator().ok(
    'POST',
    `/courses/${room.id}/roster`,
    ['Name,Email', ...roster].join('\n'),
  );

  const page = await openGradebook(room);
  await expectCount(page, '2,000 students');
  expect(await page.getByRole('table').getAttribute('aria-rowcount')).toBe('2002');
  await expectSound(page, 'gradebook-large');
  expect((await namesOn(page)).length).toBeLessThan(50);

  // Tabbing on from the last row drawn brings the next ones.
  const drawn = (await namesOn(page)).length;
  await page.locator('.grade-score').last().focus();
  await page.getByText(`Student ${drawn + 1}`, { exact: true }).waitFor();
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').getAttribute('title')).toBe(`Student ${drawn + 1}`);

  await page.getByRole('group', { name: 'Points' }).press('End');
  await page.locator('[aria-rowindex="2001"]').getByText('Student 2000').waitFor();
  await page.getByLabel('Search').fill('s1234@');
  await expectCount(page, '1 of 2,000 students');
  await page.getByText('Student 1234', { exact: true }).waitFor();
});
