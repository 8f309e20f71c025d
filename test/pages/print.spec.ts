import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import type { Variant } from '#courses';
import type { Solution } from '#engine';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, SMALL_PROBLEM } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const open = sharedBrowser();

/** Waits until the button offers `what`, prints, and counts the pages. */
async function printed(page: Page, what: string): Promise<number> {
  await page.locator('button:enabled', { hasText: `Print ${what}` }).waitFor();
  const folder = process.env.SCREENSHOTS;
  const pdf = await page.pdf({ format: 'A4', path: folder && join(folder, `${what}.pdf`) });
  return pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length ?? 0;
}

const owners = (page: Page) => page.locator('.packet-owner strong').allTextContents();

test('each student starts on a new page, with their own variant, and has a key', async () => {
  const room = await Classroom.open(administrator());
  const [student, , , dropped] = [
    await room.add(),
    await room.add(),
    await room.add(),
    await room.add(),
  ];
  const small = { kind: 'huffman-table', options: { size: 3 } };
  const setId = await room.published({ problems: [small, small, { problem: SMALL_PROBLEM }] });
  const members = `/courses/${room.id}/members`;
  await administrator().ok('PATCH', `${members}/${dropped.id}`, { dropped: true });
  await administrator().ok('PATCH', `${members}/${student.id}`, { name: 'A <b>student</b>' });
  await administrator().ok('PATCH', `/problem-sets/${setId}/problems/3`, { dropped: true });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/print`);

  await page.getByLabel('Start each problem on a new page').check();
  expect(await printed(page, '3 worksheets')).toBe(6);
  expect(await owners(page)).toEqual(['A <b>student</b>', 'Member 2', 'Member 3']);
  const { id, problem } = await student.firstVariant(setId);
  const first = page.locator('.printed-problem').first();
  expect(await first.locator('.picture-table td').allTextContents()).toEqual(
    (problem as Variant['problem'] & { weights: number[] }).weights.map(String),
  );
  expect(
    (await first.locator('.blank-table tr:not(.start-row) td').allTextContents()).join(''),
  ).toBe('');
  await expectSound(page, 'print');

  // A key fills about half a page, so only the breaks make three pages of three keys.
  await page.getByLabel('Start each problem on a new page').uncheck();
  await page.getByLabel('What to print').selectOption('Answer keys');
  expect(await printed(page, '3 answer keys')).toBe(3);
  const { optimum } = await administrator().ok<Solution>('GET', `/variants/${id}/solution`);
  expect(await first.locator('.sheet-table td').last().textContent()).toBe(optimum);
  await expectLoadingAndError(page, /v1\/.*variants\?/);
});

test('a big course is printed in batches, by range or for one student', async () => {
  const room = await Classroom.open(administrator());
  await room.addStudents(53);
  const setId = await room.published();
  const { browser } = await room.invite('assistant');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/print`);
  expect(await printed(page, '50 worksheets')).toBe(50);
  await page.getByLabel('For whom').selectOption('51 to 53 of 53');
  await page.getByLabel('From', { exact: true }).selectOption('52. Member 52');
  expect(await printed(page, '2 worksheets')).toBe(2);
  expect(await owners(page)).toEqual(['Member 52', 'Member 53']);
  await page.getByLabel('For whom').selectOption('One student');
  await page.getByLabel('Student', { exact: true }).selectOption('7. Member 7');
  expect(await printed(page, '1 worksheet')).toBe(1);
  expect(await owners(page)).toEqual(['Member 7']);
});

test('a table of open length has room for its solution', async () => {
  const room = await Classroom.open(administrator());
  await room.add();
  const problems = [{ kind: 'prefix-decode', options: { messageLength: 25 } }];
  const setId = await room.published({ problems });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/print`);
  expect(await page.locator('.blank-table .row-number').last().textContent()).toBe('30');
});

test('a draft prints samples of every kind', async () => {
  const room = await Classroom.open(administrator());
  const setId = await room.draft({ readyMade: 'greedy-algorithms', problems: undefined });
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/sets/${setId}/print`);
  await page.getByLabel('Add the pictures').check();
  await page.locator('.packet svg').first().waitFor();
  const count = await page.locator('.printed-problem').count();
  expect(count).toBe((await room.outcome(setId)).problems.length);
  expect(await printed(page, '1 worksheet')).toBeLessThan(2 * count);
  await page.getByLabel('What to print').selectOption('Answer keys');
  await page.getByLabel('Add the pictures').uncheck();
  expect(await printed(page, '1 answer key')).toBeLessThan(count);
});
