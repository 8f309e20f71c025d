import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { PASSWORD, tokenOf } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { MARKUP, choose, confirm, press, rowOf, studentsOf, takeSecret } from './people.fixture.js';

const { site, administrator } = sharedServer();
const open = sharedBrowser();

async function teach(path: string, roster?: string) {
  const room = await Classroom.open(administrator());
  if (roster) await administrator().ok('POST', `/courses/${room.id}/roster`, roster);
  const { browser } = await room.invite('instructor');
  return { room, page: await openAs(open, browser, `/courses/${room.id}${path}`) };
}

const statusOf = async (link: string) =>
  (await administrator().post('/links/inspect', { token: tokenOf(link) })).status;

test('a student is added, signs in by their link, and is edited, dropped and restored', async () => {
  const { room, page } = await teach('/people');
  await page.getByText('No students yet').waitFor();
  await expectSound(page, 'people-empty');
  await press(page, 'Add a student');
  await page.getByLabel('Name').fill(MARKUP);
  await page.getByLabel('Email').fill('student1');
  await page.keyboard.press('Enter');
  await page.getByText('This must be an email address.').waitFor();
  await expectSound(page, 'people-add');
  await page.getByLabel('Email').fill('student1@example.edu');
  await confirm(page, 'Add student');
  const [student] = await studentsOf(room);
  expect(await page.getByRole('link', { name: MARKUP }).getAttribute('href')).toBe(
    `/courses/${room.id}/students/${student?.id}`,
  );

  await choose(page, MARKUP, 'Make a sign-in link');
  await press(page, 'Make link');
  await page.getByRole('button', { name: 'Copy' }).waitFor();
  await expectSound(page, 'people-link');
  const link = await takeSecret(page, 'Sign-in link');
  const theirs = await open(link);
  await theirs.getByRole('button', { name: MARKUP }).waitFor();
  await choose(page, MARKUP, 'Revoke sign-in links');
  await expectSound(page, 'people-revoke');
  await confirm(page, 'Revoke');
  await theirs.reload();
  await theirs.getByRole('heading', { name: 'Welcome to Stepmark' }).waitFor();

  await choose(page, MARKUP, 'Make an API token');
  await press(page, 'Make token');
  const script = new Client(administrator().url, await takeSecret(page, 'API token'));
  expect(await script.ok('GET', '/me')).toMatchObject({ id: student?.id });
  await choose(page, MARKUP, 'Revoke API tokens');
  await confirm(page, 'Revoke');
  expect((await script.get('/me')).status).toBe(401);

  await choose(page, MARKUP, 'Edit');
  await page.getByLabel('Section').fill('B');
  await expectSound(page, 'people-edit');
  await confirm(page, 'Save');
  await choose(page, MARKUP, 'Drop');
  await expectSound(page, 'people-drop');
  await confirm(page, 'Drop');
  expect(await studentsOf(room)).toMatchObject([{ section: 'B', login: null, dropped: true }]);
  await press(page, 'Show 1 dropped student');
  await choose(page, MARKUP, 'Restore');
  await confirm(page, 'Restore');
  await choose(page, MARKUP, 'Change role');
  await page.getByLabel('Assistant').check();
  await expectSound(page, 'people-role');
  await confirm(page, 'Save role');
  await page.getByRole('link', { name: 'Staff' }).click();
  expect(await rowOf(page, MARKUP).innerText()).toMatch(/Assistant\s+Yet to accept/);
  expect(await page.locator('main img').count()).toBe(0);
});

test('a large course is searched, and its links are downloaded and revoked', async () => {
  const rows = Array.from({ length: 2000 }, (_, index) => index + 1).map(
    (n) => `Student ${n},student${n}@example.edu,${100_000 + n},${n % 4 ? 'Monday' : 'Friday'}`,
  );
  const roster = ['Name,Email,Student number,Section', ...rows, 'Zoë Unlisted,,99,'].join('\n');
  const { room, page } = await teach('/people', roster);
  const names = () => page.getByRole('table').getByRole('link').allInnerTexts();
  await page.getByText('2,001 students').waitFor();
  await press(page, 'Later rows');
  expect((await names()).slice(0, 2)).toEqual(['Student 51', 'Student 52']);
  await page.getByLabel('Section').selectOption('Friday');
  await page.getByLabel('Search').fill('student 199');
  expect(await names()).toEqual(['Student 1992', 'Student 1996']);
  await page.getByLabel('Search').fill('zoe');
  await press(page, 'Clear the search');
  await page.getByLabel('Section').selectOption('No section');
  await choose(page, 'Zoë Unlisted', 'Edit');
  await page.getByLabel('Name').fill('Zoë Listed');
  await confirm(page, 'Save');
  expect(await names()).toEqual(['Zoë Listed']);
  await page.getByLabel('Section').selectOption('All sections');
  await page.getByLabel('Search').fill('student199');
  await expectSound(page, 'people');

  await press(page, 'Sign-in links');
  await press(page, 'Download all, for a mail merge');
  await expectSound(page, 'people-download');
  const [file] = await Promise.all([page.waitForEvent('download'), confirm(page, 'Download CSV')]);
  const links = (await readFile(await file.path(), 'utf8')).match(/http:[^\s"]+/g) ?? [];
  expect(new Set(links).size).toBe((await studentsOf(room)).length);
  expect(await statusOf(links[0] ?? '')).toBe(200);
  await press(page, 'Sign-in links');
  await press(page, 'Revoke all');
  await confirm(page, 'Revoke all');
  expect(await statusOf(links[0] ?? '')).toBe(404);
  await expectLoadingAndError(page, /v1\/courses\/.*\/members/);
});

async function invite(page: Page, name: string, email: string): Promise<string> {
  await press(page, 'Invite staff');
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Email').fill(email);
  await press(page, 'Make invitation');
  return takeSecret(page, 'Invitation link');
}

async function accept(link: string, passwordLabel: string): Promise<Page> {
  const page = await open(link);
  await page.getByLabel(passwordLabel).fill(PASSWORD);
  await press(page, 'Continue');
  await page.getByRole('heading', { name: 'Courses' }).waitFor();
  return page;
}

test('assistants accept with a new account or their own, and see no controls', async () => {
  const { room, page } = await teach('/people/staff', 'Student 1 <student1@example.edu>');
  const known = await (await Classroom.open(administrator())).invite('assistant');
  await press(page, 'Invite staff');
  await expectSound(page, 'people-invite');
  await confirm(page, 'Cancel');
  const first = await invite(page, 'Assistant 1', 'assistant1@example.edu');
  const veteran = await accept(await invite(page, 'Assistant 2', known.email), 'Your password');
  await veteran.getByRole('link', { name: 'Algorithms' }).nth(1).waitFor();

  await page.reload();
  expect(await rowOf(page, 'Assistant 1').innerText()).toContain('Yet to accept');
  expect(await rowOf(page, 'Assistant 2').innerText()).toContain('Joined');
  await expectSound(page, 'people-staff');
  await choose(page, 'Assistant 1', 'New invitation');
  await press(page, 'Make link');
  const newcomer = await accept(await takeSecret(page, 'Invitation link'), 'New password');
  expect(await statusOf(first)).toBe(404);

  await newcomer.goto(`${administrator().url}/courses/${room.id}/people/import`);
  await newcomer.getByRole('link', { name: 'Student 1' }).waitFor();
  expect(await newcomer.getByRole('main').getByRole('button').count()).toBe(0);

  await page.reload();
  await choose(page, 'Assistant 2', 'Reset password');
  await press(page, 'Make link');
  await page.getByText('only an administrator can reset it').waitFor();
  await confirm(page, 'Cancel');
  await choose(page, 'Assistant 1', 'Reset password');
  await press(page, 'Make link');
  expect(await statusOf(await takeSecret(page, 'Reset link'))).toBe(200);
});

test('a demo course says that its people are fixed', async () => {
  const { room, page } = await teach('/people', 'Student 1 <student1@example.edu>');
  await site.sql('UPDATE courses SET is_demo = true WHERE id = $1', [room.id]);
  await page.reload();
  await page.getByText('The people of the demo course are fixed.').waitFor();
  await rowOf(page, 'Student 1').waitFor();
  expect(await page.getByRole('main').getByRole('button').count()).toBe(0);
  await expectSound(page, 'people-demo');
});
