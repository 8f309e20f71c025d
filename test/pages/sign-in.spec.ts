import { expect, test } from '@jest/globals';
import { PASSWORD } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator, setupLink } = sharedServer();
const open = sharedBrowser();

test('the printed link creates the administrator, who makes a course and signs in again', async () => {
  const page = await open(setupLink());
  await page.getByLabel('Name').fill('Administrator 1');
  await page.getByLabel('Email').fill('admin@example.edu');
  await page.getByLabel('New password').fill('short');
  await page.getByRole('button', { name: 'Create account' }).click();
  await page.getByText('A password has at least 10 characters.').waitFor();
  await expectSound(page, 'setup');
  await page.getByLabel('New password').fill(PASSWORD);
  await page.keyboard.press('Enter');

  await page.getByText('No courses yet').waitFor();
  await expectSound(page, 'courses-empty');
  await page.getByRole('button', { name: 'New course' }).click();
  await page.keyboard.type('<b>Algorithms</b>');
  await expectSound(page, 'new-course');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Time zone').selectOption('America/Chicago');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('The course is saved.').waitFor();
  await expectSound(page, 'course-settings');
  expect(await administrator().all('/courses')).toMatchObject([
    { name: '<b>Algorithms</b>', timeZone: 'America/Chicago' },
  ]);

  await page.getByRole('button', { name: 'Administrator 1' }).click();
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('Email').fill('Admin@example.edu');
  await page.getByLabel('Password').fill('not the password');
  await page.keyboard.press('Enter');
  await page.getByText('The email or the password is wrong.').waitFor();
  await page.getByText('Lost your link? Ask your instructor for a new one.').waitFor();
  await expectSound(page, 'sign-in');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: '<b>Algorithms</b>' }).waitFor();
  await expectSound(page, 'courses');
  await expectLoadingAndError(page, /v1\/courses/);

  await page.goto(setupLink());
  await page.getByRole('heading', { name: 'This link does not work' }).waitFor();
  await expectSound(page, 'dead-link');
  await page.goto(`${administrator().url}/nowhere`);
  await page.getByRole('heading', { name: 'There is no such page' }).waitFor();
  await expectSound(page, 'not-found');
});

test('a form outlives the end of a sign-in', async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const page = await openAs(open, browser, `/courses/${room.id}/settings`);
  await page.getByLabel('Course name').fill('Renamed');
  await site.sql(`UPDATE tokens SET expires_at = '2020-01-01' WHERE kind = 'session'`);
  await page.getByRole('button', { name: 'Save' }).click();

  const dialog = page.getByRole('dialog', { name: 'Your sign-in has ended' });
  await dialog.getByLabel('Password').fill(PASSWORD);
  await expectSound(page, 'expired');
  await dialog.getByRole('button', { name: 'Sign in' }).click();
  await dialog.waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('The course is saved.').waitFor();
  expect(await administrator().ok('GET', `/courses/${room.id}`)).toMatchObject({ name: 'Renamed' });
});
