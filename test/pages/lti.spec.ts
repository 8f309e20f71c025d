import { describe, expect, test } from '@jest/globals';
import type { Frame, Page } from 'playwright-core';
import { sharedBrowser } from '../support/browser.js';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Campus, invite } from '../support/lms/campus.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import type { Hint } from '../support/lms/launches.js';
import type { Lms } from '../support/lms/lms.js';
import { MODES, type Mode } from '../support/lms/model.js';
import { framing, launchPage } from '../support/lms/pages.js';
import { registrationUrl } from '../support/lms/registration.js';
import { duplicate, enterGrade, resetCourse } from '../support/lms/teacher.js';
import { expectLoadingAndError, expectSound } from '../support/page-checks.js';
import { until } from '../support/until.js';
import { fillSheet, handIn } from '../support/worksheet.js';

const { site, administrator, startLms, linked } = sharedCampus();
const open = sharedBrowser(['--test-third-party-cookie-phaseout']);

/** The LMS is at 127.0.0.1, so to the browser this is another site. */
const atLocalhost = () =>
  new Client(administrator().url.replace('127.0.0.1', 'localhost'), administrator().token);
const button = (page: Page | Frame, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
const heading = (page: Page | Frame, name: string) =>
  page.getByRole('heading', { name, exact: true }).waitFor();
const toolIn = (page: Page) => until('the frame', () => page.frame('tool') ?? false);
const framed = async (lms: Lms, hint: Hint) =>
  toolIn(await open(framing(lms, launchPage(lms, hint))));

describe.each(MODES)('%s, with third-party cookies blocked', (mode) => {
  test('register, deep-link, launch in a frame, hand in, and the score arrives', async () => {
    const lms = await startLms(mode);
    await heading(
      await open(framing(lms, registrationUrl(lms, await invite(atLocalhost())))),
      'Closed',
    );

    const campus = new Campus(atLocalhost(), lms);
    const { course, teacher } = campus;
    const picker = await framed(lms, { course, user: teacher });
    await button(picker, 'Create course').click();
    await picker.getByText('No problem sets yet').waitFor();
    const href = await picker.getByRole('link').getAttribute('href');
    const [, courseId, session] = /courses\/(.+)#session=(.+)/.exec(href ?? '') ?? [];
    const instructor = new Client(administrator().url, session);
    expect(await instructor.ok('GET', `/courses/${courseId}`)).toMatchObject({
      timeZone: 'Europe/Berlin',
    });
    const set = { title: 'Homework 1', problems: [{ problem: SMALL_PROBLEM, points: 10 }] };
    const { id: setId } = await instructor.ok<{ id: string }>(
      'POST',
      `/courses/${courseId}/problem-sets`,
      set,
    );
    await (await Classroom.open(administrator())).publish(setId);
    const [opened] = await Promise.all([
      picker.page().context().waitForEvent('page'),
      picker.getByRole('link').click(),
    ]);
    await opened.getByRole('link', { name: 'Homework 1' }).waitFor();
    await opened.close();
    await button(picker, 'Refresh').click();
    await picker.getByLabel('Homework 1').check();
    await button(picker, 'Add to the LMS').click();
    await heading(picker, 'Added 1');

    const hint = { course, link: course.links[0], user: lms.enrol(course, 'student') };
    const tool = await framed(lms, hint);
    await tool.getByRole('table', { name: 'Your table' }).waitFor();
    expect(tool.url()).toBe(`${atLocalhost().url}/courses/${courseId}/sets/${setId}/1`);
    const cookies = await tool.evaluate(() => {
      document.cookie = 'plain=1; SameSite=None; Secure';
      return document.cookie;
    });
    expect(cookies).not.toContain('plain=1');

    // The worksheet's helpers use only what a frame and a page have in common.
    const { sheet } = await (await campus.enter(hint)).firstVariant(setId);
    await fillSheet(tool as unknown as Page, sheet, ONE_SLIP);
    await handIn(tool as unknown as Page);
    await until('the score', () => course.columns[0].results.get(hint.user.sub)?.score === 8.33);
  });
});

/** A launch in a browser that keeps no cookie of any kind in a frame, as older Safari does. */
async function withoutCookies(mode: Mode, storage: Lms['storage']) {
  const campus = await (await Campus.connect(atLocalhost(), await startLms(mode))).linked();
  const { lms, course } = campus;
  const { link, user } = await campus.homework();
  lms.storage = storage;
  const page = await open('about:blank');
  await page.addInitScript(() => {
    if (window !== top) Object.defineProperty(document, 'cookie', { value: '' });
  });
  if (storage === 'silent') {
    await page.route('**/lti/login', async (route) => {
      const response = await route.fetch({ maxRedirects: 0 });
      await page.context().clearCookies();
      const headers = Object.entries(response.headers()).filter(([name]) => name !== 'set-cookie');
      await route.fulfill({ response, headers: Object.fromEntries(headers) });
    });
  } else {
    // Chromium lets no rewritten page go on to another site on loopback, so here the cookie goes later.
    await page.route(/authorize_redirect/, async (route) => {
      await page.context().clearCookies();
      await route.continue();
    });
  }
  await page.goto(framing(lms, launchPage(lms, { course, link, user })));
  return { page, tool: await toolIn(page) };
}

test.each(['works', 'legacy'] as const)(
  "without any cookie, Canvas's window carries the launch (%s)",
  async (storage) => {
    const { page, tool } = await withoutCookies('canvas', storage);
    await heading(tool, 'Homework 1');
    const cookies = await page.context().cookies();
    expect(cookies.filter(({ httpOnly }) => httpOnly)).toEqual([]);
  },
);

test.each(MODES)('without any cookie or storage, %s goes on in a new window', async (mode) => {
  const { page, tool } = await withoutCookies(mode, 'silent');
  const opened = page.context().waitForEvent('page');
  await tool.getByRole('link', { name: 'Open in a new window' }).click();
  await heading(await opened, 'Homework 1');
  await expectSound(await open(tool.url()), 'lti-new-window');
});

test('the pages of a launch are sound', async () => {
  const campus = await linked('moodle');
  const { lms, room, teacher } = campus;
  const { user } = await campus.homework({ title: 'Huffman <b>codes</b> & "trees"' });
  await room.draft({ title: 'Knapsack', practice: true });
  const course = lms.copy(campus.course, 'Algorithms, spring');
  course.users.push(user, teacher);
  const page = await open(launchPage(lms, { course, user, link: course.links[0] }));
  await heading(page, 'Not ready yet');
  await expectSound(page, 'lti-wait');
  await page.goto(launchPage(lms, { course, user }));
  await heading(page, 'Stepmark could not open');
  await expectSound(page, 'lti-error');
  await page.goto(launchPage(lms, { course, user: teacher }));
  await heading(page, 'Set up this course');
  await expectSound(page, 'lti-set-up');
  await button(page, 'Create course').click();
  await page.getByLabel('Huffman <b>codes</b> & "trees"').waitFor();
  await expectSound(page, 'lti-choose');
  lms.issuer = 'https://lms.example.edu';
  await page.goto(registrationUrl(lms, await invite(administrator())));
  await expectSound(page, 'lti-registered');
});

test('the administrator invites, approves, registers by hand and rotates the key', async () => {
  const { url, token } = administrator();
  for (const { id } of await administrator().all<{ id: string }>('/lms/platforms')) {
    await administrator().ok('DELETE', `/lms/platforms/${id}`);
  }
  const page = await open(`${url}/admin/lms#session=${token}`);
  await page.getByText('No LMS is registered').waitFor();
  await expectLoadingAndError(page, /lms\/platforms/);
  await button(page, 'Invite an LMS').click();
  const invitation = await page.getByLabel('Registration URL').inputValue();
  await expectSound(page, 'lms-invitation');
  const canvas = await startLms('canvas');
  canvas.issuer = 'https://canvas.instructure.com';
  await fetch(registrationUrl(canvas, invitation));
  await button(page, 'Done').click();

  const moodle = await startLms('moodle');
  await button(page, 'Register by hand').click();
  await page.getByLabel('Name').fill('Example Moodle');
  await page.getByLabel('Issuer').fill(moodle.url.replace('127.0.0.1', 'localhost'));
  await page.getByRole('textbox', { name: 'Client ID' }).fill('abc');
  await button(page, 'Fill in for Moodle').click();
  await button(page, 'Register').click();
  await page.getByText('STEPMARK_OUTBOUND_ALLOW').first().waitFor();
  await expectSound(page, 'lms-by-hand');
  await page.getByLabel('Issuer').fill(`${moodle.url}/`);
  await button(page, 'Fill in for Moodle').click();
  await button(page, 'Register').click();
  await button(page, 'Rotate the key').click();
  await button(page, 'Rotate').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.getByText('Next', { exact: true }).waitFor();
  await expectSound(page, 'lms-platforms');

  await button(page, 'Approve').click();
  await page.getByText('Awaits approval').waitFor({ state: 'detached' });
  expect(await administrator().all('/lms/platforms')).toMatchObject([
    { name: 'Example University', enabled: true },
    { issuer: moodle.url, tokenUrl: moodle.endpoint('token'), learnsDeployments: true },
  ]);
});

test('an instructor links a course, confirms a student, and mends a failed grade', async () => {
  const campus = await Campus.connect(administrator(), await startLms('canvas'));
  const { lms, course } = campus;
  const room = (campus.room = await Classroom.open(administrator()));
  const instructor = await room.add('instructor');
  await room.addStudents(2);
  const page = await open(
    `${instructor.url}/courses/${room.id}/settings/lms#session=${instructor.token}`,
  );
  await page.getByText('No LMS course is linked').waitFor();
  await expectSound(page, 'lms-empty');
  await expectLoadingAndError(page, /lms\/sections/);
  await button(page, 'Make a link code').click();
  await campus.setUp({ action: 'code', code: await page.getByLabel('Link code').inputValue() });
  await button(page, 'Done').click();

  const { link, setId, column, user, student, variantId } = await campus.homework();
  const other = await campus.student(link, setId);
  for (const number of [2, 3])
    lms.enrol(course, 'student', { email: `member${number}@example.edu` });
  await button(page, 'Sync roster').click();
  await button(page, /^Confirm the 2/).waitFor();
  // A sync that is still to run would see the new role, and drop the student.
  await campus.sync();
  user.role = 'teacher';
  await student.submit(variantId, RIGHT);
  await other.student.submit(other.variantId, ONE_SLIP);
  await page.getByText('Failed: 1').waitFor();
  await page.getByText('Sent: 1').waitFor();
  await expectSound(page, 'lms-course');
  await button(page, /^Confirm the 2/).click();
  await page.getByText('Already on your roster?').waitFor({ state: 'detached' });

  await page.getByRole('link', { name: 'Homework 1' }).click();
  const row = page.getByRole('row', { name: user.name });
  await row.getByText('not have this user as a student').waitFor();
  await expectSound(page, 'lms-assignment');
  await expectLoadingAndError(page, /\/scores/);
  user.role = 'student';
  await button(page, `Resend for ${user.name}`).click();
  await row.getByText('Sent', { exact: true }).waitFor();
  expect(column.results.get(user.sub)?.score).toBe(10);

  await room.published({ title: 'Homework 2' });
  await button(page, 'Actions for Homework 1').click();
  await button(page, 'Change the problem set').click();
  await page.getByLabel('Problem set', { exact: true }).selectOption('Homework 2');
  await button(page, 'Use this set').click();
  await page.getByText('It opens Homework 2').waitFor();
  await row.getByText('No score yet').waitFor();

  await page.goto(`${instructor.url}/courses/${room.id}/people/staff`);
  const teacher = page.getByRole('row', { name: campus.teacher.name });
  await teacher.getByRole('cell', { name: 'From the LMS', exact: true }).waitFor();
});

test('an instructor sees how the LMS differs, resolves it, and starts a new term', async () => {
  const campus = await linked('moodle');
  const { lms, course, room } = campus;
  const first = await campus.homework();
  const { link, setId, column, user } = first;
  const all = [first, await campus.student(link, setId), await campus.student(link, setId)];
  for (const { student, variantId } of all) await student.submit(variantId, ONE_SLIP);
  for (const { student } of all) await campus.status(setId, student, 'sent');
  const second = await room.published({ title: 'Homework 2' });
  await first.student.submit((await first.student.firstVariant(second)).id, RIGHT);
  enterGrade(lms, column, user, 4);
  enterGrade(lms, column, all[1].user, null);
  duplicate(lms, course, link);
  await campus.check();

  const { url, token } = await room.add('instructor');
  const page = await open(`${url}/courses/${room.id}/gradebook#session=${token}`);
  const notice = page.getByRole('link', { name: 'See 5 warnings' });
  await notice.waitFor();
  await expectSound(page, 'lms-attention');
  await notice.click();
  await page.getByText('1 grade waiting').waitFor();
  await expectSound(page, 'lms-warnings');
  await button(page, 'Make a column for Homework 2').click();
  await until('the column', () => course.columns[2]?.results.get(user.sub)?.score === 10);
  await button(page, 'Send no grades here').last().click();
  await button(page, 'Confirm').click();
  await page.getByText('Gets no grades').waitFor();

  await page.getByRole('link', { name: 'Homework 1', exact: true }).click();
  const row = page.getByRole('row', { name: user.name });
  await row.getByText('The LMS shows 4 of 10').waitFor();
  await expectSound(page, 'lms-differences');
  await button(page, `Keep the LMS's grade for ${user.name}`).click();
  await row.getByText('chose to keep').waitFor();
  await button(page, 'Resend all').click();
  await expectSound(page, 'lms-resend');
  await button(page, 'Cancel').click();

  resetCourse(course);
  await page.getByRole('link', { name: 'Linked LMS courses' }).click();
  await button(page, 'Check grades').click();
  await page.getByText('as after a course reset').waitFor();
  await expectSound(page, 'lms-reset');
  await button(page, 'Start a new term').click();
  await expectSound(page, 'lms-new-term');
  await button(page, 'Confirm').click();
  await page.getByText('Its term has ended').waitFor();
});

test('a section whose LMS is turned off says so, and claims no roster work', async () => {
  const campus = await linked('moodle');
  const { room } = campus;
  await campus.sync();
  const platform = `/lms/platforms/${(await campus.platform()).id}`;
  await administrator().ok('PATCH', platform, { enabled: false });
  await site.sql('UPDATE lti_contexts SET synced_at = NULL, sync_at = $2 WHERE course_id = $1', [
    room.id,
    '2000-01-01',
  ]);
  const { url, token } = await room.add('instructor');
  const page = await open(`${url}/courses/${room.id}/settings/lms#session=${token}`);
  await page.getByText('has turned this LMS off').waitFor();
  await page.getByText('The roster has not been read yet.').waitFor();
  expect(await button(page, 'Sync roster').isDisabled()).toBe(true);
  await expectSound(page, 'lms-turned-off');
});
