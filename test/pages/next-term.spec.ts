import { expect, test } from '@jest/globals';
import { openAs, sharedBrowser } from '../support/browser.js';
import { ONE_SLIP } from '../support/classroom.js';
import { expectSound } from '../support/page-checks.js';
import { sharedServer } from '../support/shared-server.js';
import { attemptTable, enrolled, handInButton } from '../support/worksheet.js';

const { administrator, site } = sharedServer();
const open = sharedBrowser();

test('an instructor copies a course to the next term and archives it, and its student can still read it', async () => {
  const { room, student, variant, visit } = await enrolled(administrator(), open, {
    dueAt: '2037-01-16T23:59',
  });
  await room.draft({ title: 'Homework 2', dueAt: '2037-01-30T12:00' });
  await student.submit(variant.id, ONE_SLIP);
  const { browser, email } = await room.invite('instructor');
  await site.sql(`UPDATE accounts SET role = 'instructor' WHERE email = $1`, [email]);

  const page = await openAs(open, browser, `/courses/${room.id}/settings`);
  await page.getByRole('button', { name: 'Archive the course…' }).click();
  await page.getByRole('button', { name: 'Archive', exact: true }).click();
  await page.getByText('Archived course.').waitFor();
  await expectSound(page, 'archived-settings');

  await page.getByRole('button', { name: 'Copy the course…' }).click();
  await page.getByLabel('Course name').fill('Algorithms, summer');
  await page.getByLabel('New date of Homework 1').fill('2037-04-17');
  await page.getByText('Every date moves by 13 weeks and keeps its time of day.').waitFor();
  await expectSound(page, 'copy-course');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await page.getByText('This is the copy.').waitFor();
  const [copy] = await browser.all('/courses?archived=false');
  expect(await browser.all(`/courses/${copy.id}/problem-sets`)).toMatchObject([
    { status: 'draft', dueAt: '2037-04-17T21:59:00.000Z' },
    { status: 'draft', dueAt: '2037-05-01T10:00:00.000Z' },
  ]);

  const own = await visit();
  await attemptTable(own).waitFor();
  await expectSound(own, 'archived-student');
  await own.getByRole('button', { name: 'Your table' }).click();
  await own.getByText('This set is closed.').waitFor();
  expect(await handInButton(own).count()).toBe(0);

  await page.goto(new URL('/', page.url()).href);
  await page.getByRole('link', { name: 'Algorithms, summer' }).waitFor();
  const old = page.getByRole('link', { name: 'Algorithms', exact: true });
  expect(await old.count()).toBe(0);
  await page.getByText('Archived courses (1)').click();
  await expectSound(page, 'archived-courses');
  await old.click();
  await page.getByRole('link', { name: 'Homework 1' }).waitFor();
  expect(await page.getByRole('button', { name: 'New set' }).count()).toBe(0);
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByRole('button', { name: 'Restore the course' }).click();
  await page.getByText('Archived course.').waitFor({ state: 'detached' });
});
