import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { sharedCampusProvider } from '../support/campus-provider.js';
import { Classroom } from '../support/classroom.js';
import { sharedMailServer } from '../support/mail-server.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { MARKUP, choose, confirm, press, rowOf, takeSecret } from './people.fixture.js';

const settings = { STEPMARK_MAIL_PER_MINUTE: '6000' };
const smtp = sharedMailServer(settings);
const campus = sharedCampusProvider(settings);
const { site, administrator, setupLink } = sharedServer(settings);
const open = sharedBrowser();

let owner: BrowserClient;
beforeAll(async () => {
  campus.register(administrator().url);
  const account = { name: 'Administrator 1', email: 'admin@example.edu', password: PASSWORD };
  owner = await BrowserClient.following(setupLink(), account);
});

const newEmail = () => `${randomUUID().slice(0, 8)}@example.edu`;
const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
const heading = (page: Page, name: string) =>
  page.getByRole('heading', { name, exact: true }).waitFor();

async function logIn(page: Page, login: string): Promise<void> {
  await page.getByLabel('Campus login').fill(login);
  await press(page, 'Log in');
}

async function courseOf(email: string, name: string): Promise<Classroom> {
  const room = await Classroom.open(administrator());
  await administrator().ok('PATCH', `/courses/${room.id}`, { name });
  await room.addMember('student', email);
  await room.published({ title: `${name} homework` });
  return room;
}

test('a student who has lost their link gets one by mail, and moves between their courses', async () => {
  const email = newEmail();
  await courseOf(email, 'Algorithms');
  await courseOf(email, 'Graphs');
  const page = await open(administrator().url);
  await heading(page, 'Sign in');
  await expectSound(page, 'sign-in-all-ways');
  await follow(page, 'Lost your link?');
  await heading(page, 'Lost your link or password?');
  await page.getByLabel('Email').fill('no address');
  await press(page, 'Email me a link');
  await page.getByText('This must be an email address.').waitFor();
  await expectSound(page, 'lost-link');
  await page.getByLabel('Email').fill(email);
  await press(page, 'Email me a link');
  await page.getByText('a link is on its way').waitFor();
  await expectSound(page, 'lost-link-sent');

  await page.goto((await smtp.next(email)).link);
  await heading(page, 'Courses');
  await expectSound(page, 'student-courses');
  await follow(page, 'Graphs');
  await page.getByText('Graphs homework').waitFor();
  await press(page, 'Member 1');
  await follow(page, 'Courses');
  await follow(page, 'Algorithms');
  await page.getByText('Algorithms homework').waitFor();
});

test('an instructor mails the class, sees what failed, mends it, and invites staff', async () => {
  const room = await Classroom.open(administrator());
  const { browser } = await room.invite('instructor');
  const [good, typo, mended, invited] = [newEmail(), newEmail(), newEmail(), newEmail()];
  await room.addMember('student', good);
  const student = { name: MARKUP, email: typo, role: 'student' };
  await administrator().ok('POST', `/courses/${room.id}/members`, student);
  smtp.refuseRecipient = (address) =>
    address === typo ? { responseCode: 550, message: 'No such user here' } : undefined;

  const page = await openAs(open, browser, `/courses/${room.id}/people`);
  await press(page, 'Sign-in links');
  await press(page, 'Send by email');
  await expectSound(page, 'mail-class');
  await confirm(page, 'Send email');
  await page.getByText('1 failed, 1 sent').waitFor();
  expect(await rowOf(page, typo).innerText()).toMatch(
    /Failed\s+The mail server said: 550 No such user/,
  );
  await expectLoadingAndError(page, /v1\/courses\/[^/]+\/mail/);
  await expectSound(page, 'mail-list');

  await choose(page, MARKUP, 'Edit');
  await page.getByRole('dialog').getByLabel('Email').fill(mended);
  await confirm(page, 'Save');
  await choose(page, MARKUP, 'Make a sign-in link');
  await expectSound(page, 'mail-one');
  await confirm(page, 'Send email');
  await page.getByText('2 sent', { exact: true }).waitFor();
  expect((await smtp.next(mended)).text).toContain(MARKUP);

  await choose(page, MARKUP, 'Make a sign-in link');
  await page.getByLabel('I pass it on myself').check();
  await press(page, 'Make link');
  expect(await takeSecret(page, 'Sign-in link')).toContain('/link#');

  await follow(page, 'Staff');
  await press(page, 'Invite staff');
  await page.getByRole('dialog').getByLabel('Name').fill('Assistant 1');
  await page.getByRole('dialog').getByLabel('Email', { exact: true }).fill(invited);
  await expectSound(page, 'mail-invite');
  await confirm(page, 'Send email');
  const invitation = await open((await smtp.next(invited)).link);
  await heading(invitation, 'Accept your invitation');
  await expectSound(invitation, 'invitation-with-campus');
  await follow(invitation, 'Sign in with your campus account');
  await logIn(invitation, invited);
  await invitation.getByText('Assistant', { exact: true }).waitFor();
});

test('the administrator mails an invitation, and sees it go', async () => {
  const email = newEmail();
  const page = await openAs(open, owner, '/admin');
  await press(page, 'Invite someone');
  await page.getByRole('dialog').getByLabel('Name').fill('Instructor 1');
  await page.getByRole('dialog').getByLabel('Email', { exact: true }).fill(email);
  await confirm(page, 'Send email');
  await follow(page, 'Email');
  await rowOf(page, email).filter({ hasText: 'Sent' }).waitFor();
  await expectSound(page, 'admin-mail');
  expect(smtp.to(email)).toHaveLength(1);
});

test('a campus sign-in says what went wrong, ends where the student was going, and can be renewed', async () => {
  const email = newEmail();
  const room = await courseOf(email, 'Algorithms');
  await courseOf(email, 'Graphs');
  const page = await open(`${administrator().url}/courses/${room.id}`);
  await follow(page, 'Sign in with your campus account');
  await press(page, 'Cancel');
  await page.getByText('The campus sign-in was cancelled').waitFor();
  await press(page, 'Try again');
  await logIn(page, 'private@example.org');
  await page.getByText('has the address private@example.org').waitFor();
  await expectSound(page, 'campus-not-enrolled');
  await press(page, 'Use another campus account');
  await logIn(page, email);
  await page.getByText('Algorithms homework').waitFor();

  await site.sql('DELETE FROM tokens WHERE proven_email = $1', [email]);
  await page.getByRole('link', { name: 'Algorithms homework' }).first().click();
  await heading(page, 'Your sign-in has ended');
  await expectSound(page, 'expired-with-campus');
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    follow(page, 'Sign in with your campus account'),
  ]);
  await heading(tab, 'Courses');
  await page.evaluate(() =>
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true })),
  );
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});

test('a campus sign-in never ends on another site', async () => {
  const email = newEmail();
  await courseOf(email, 'Algorithms');
  const page = await open(
    `${administrator().url}/campus?next=/${campus.issuer.slice('http:/'.length)}`,
  );
  await logIn(page, email);
  await page.getByText('Algorithms homework').waitFor();
  expect(new URL(page.url()).origin).toBe(administrator().url);
});

test('staff with an unproven account connect it by giving its password once', async () => {
  const { email } = await (await Classroom.open(administrator())).invite('instructor', newEmail());
  await site.sql('UPDATE accounts SET is_email_proven = false WHERE email = $1', [email]);
  const page = await open(`${administrator().url}/account`);
  await follow(page, 'Sign in with your campus account');
  await logIn(page, email);
  await heading(page, 'Connect your staff account');
  await expectSound(page, 'campus-connect');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Sign in');
  await heading(page, 'Your account');
  expect(await page.getByText('Unproven').count()).toBe(0);
  await expectSound(page, 'account-with-campus');
});
