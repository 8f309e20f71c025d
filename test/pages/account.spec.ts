import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { MARKUP, choose, confirm, press, rowOf, takeSecret } from './people.fixture.js';

const { administrator, setupLink } = sharedServer();
const open = sharedBrowser();
const NEW_PASSWORD = 'another long password';

const signIn = async (email: string, password: string) =>
  (await new Client(administrator().url).post('/session', { email, password })).status;

async function entriesOf(page: Page): Promise<string[]> {
  const entries = page.getByRole('list', { name: 'Audit log' }).getByRole('listitem');
  await entries.first().waitFor();
  return (await entries.allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
}

test('an instructor changes their password, and makes and revokes a token', async () => {
  const { browser, email } = await (await Classroom.open(administrator())).invite('instructor');
  const page = await openAs(open, browser, '/account');
  await page.getByLabel('Current password').fill('not the password');
  await page.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD);
  await page.getByLabel('New password again').fill('a slip');
  await press(page, 'Change password');
  await page.getByText('This is not the same as the new password.').waitFor();
  await page.getByLabel('New password again').fill(NEW_PASSWORD);
  await press(page, 'Change password');
  await page.getByText('This password is wrong.').waitFor();
  await expectSound(page, 'account-empty');
  await page.getByLabel('Current password').fill(PASSWORD);
  await press(page, 'Change password');
  await page.getByText('Your password is changed.').waitFor();
  expect(await signIn(email, NEW_PASSWORD)).toBe(201);

  await press(page, 'New token');
  await page.getByLabel('Name').fill(MARKUP);
  await expectSound(page, 'account-new-token');
  await press(page, 'Make token');
  const script = new Client(administrator().url, await takeSecret(page, 'API token'));
  expect(await script.ok('GET', '/me')).toMatchObject({ account: { email } });
  await expectLoadingAndError(page, /v1\/me\/tokens/);
  await expectSound(page, 'account');
  await press(page, `Revoke ${MARKUP}`);
  await confirm(page, 'Revoke');
  await page.getByText('No tokens').waitFor();
  expect((await script.get('/me')).status).toBe(401);
});

test('the administrator invites, edits, resets and disables, and the log tells it', async () => {
  const own = { name: 'Administrator 1', email: 'admin@example.edu', password: PASSWORD };
  const page = await openAs(open, await BrowserClient.following(setupLink(), own), '/admin');
  const email = 'instructor1@example.edu';
  await press(page, 'Invite someone');
  await page.getByRole('dialog').getByLabel('Name').fill(MARKUP);
  await page.getByRole('dialog').getByLabel('Email').fill(email);
  await expectSound(page, 'admin-invite');
  await press(page, 'Make invitation');
  const invitation = await takeSecret(page, 'Invitation link');
  expect(await rowOf(page, email).innerText()).toMatch(/Instructor\s+Yet to accept/);
  await expectSound(page, 'admin');
  await BrowserClient.following(invitation, { password: PASSWORD });

  await expectLoadingAndError(page, /v1\/accounts/);
  await choose(page, MARKUP, 'Edit');
  await page.getByRole('dialog').getByLabel('Name').fill('Instructor 1');
  await expectSound(page, 'admin-edit');
  await confirm(page, 'Save');
  await choose(page, 'Instructor 1', 'Reset password');
  await press(page, 'Make link');
  await BrowserClient.following(await takeSecret(page, 'Reset link'), { password: NEW_PASSWORD });
  expect(await signIn(email, NEW_PASSWORD)).toBe(201);
  await choose(page, 'Instructor 1', 'Disable');
  await confirm(page, 'Disable');
  expect(await signIn(email, NEW_PASSWORD)).not.toBe(201);

  await page.getByRole('link', { name: 'Audit log' }).click();
  expect((await entriesOf(page)).slice(0, 6)).toEqual(
    [
      'Administrator 1 edited the account of Instructor 1. Status from active to disabled',
      'Instructor 1 chose a password through a link.',
      'Administrator 1 made a password link for Instructor 1.',
      `Name from ${MARKUP} to Instructor 1`,
      `${MARKUP} chose a password through a link.`,
      `Administrator 1 invited ${MARKUP} to be an instructor. Email ${email}`,
    ].map((text) => expect.stringContaining(text)),
  );
  await expectSound(page, 'admin-audit');
});

test("a course's log is paged, and tells times in the reader's zone", async () => {
  const { room, setId, variantId } = await homework(administrator());
  await room.addStudents(45);
  const { browser } = await room.invite('instructor');
  const roster = (section: string) =>
    [
      'Name,Email,Section',
      ...[1, 2, 3, 4].map((n) => `Student ${n},s${n}@example.edu,${section}`),
    ].join('\n');
  await browser.ok('POST', `/courses/${room.id}/roster`, roster('A'));
  await browser.ok('POST', `/courses/${room.id}/roster`, roster('B'));
  const terms = { dueAt: '2090-01-15T12:00:00Z', lateCredit: [{ days: 2, credit: 0.5 }] };
  await browser.ok('PATCH', `/problem-sets/${setId}`, terms);
  await browser.ok('PUT', `/variants/${variantId}/override`, { score: 0.8, reason: MARKUP });

  const path = `/courses/${room.id}/settings/audit`;
  const page = await openAs(open, browser, path, { timezoneId: 'Asia/Tokyo' });
  const [override, edit, ...earlier] = await entriesOf(page);
  expect(override).toContain(
    `overrode the score of Member 1 on problem 1 of Homework 1. Score from no score to 80% Reason ${MARKUP}`,
  );
  expect(edit).toMatch(/Due from none to .*15 Jan 2090, 21:00 GMT\+9/);
  expect(earlier).toHaveLength(48);
  await expectSound(page, 'audit');
  await press(page, 'Show earlier entries');
  await page.getByText('created the course').waitFor();
  expect(await page.getByRole('button', { name: 'Show earlier entries' }).count()).toBe(0);
  await expectLoadingAndError(page, /v1\/.*audit/);
});
