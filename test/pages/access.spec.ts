import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { openAs, sharedBrowser } from '../support/browser.js';
import { Classroom } from '../support/classroom.js';
import { LTI } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { expectSound } from '../support/page-checks.js';

const { connect, administrator } = sharedCampus();
const open = sharedBrowser();

const asAdministrator = (path: string) =>
  open(`${administrator().url}${path}#session=${administrator().token}`);

test("a session in someone's link is not adopted, from another site or from our own pages", async () => {
  const room = await Classroom.open(administrator());
  const [sender, readerId] = [await room.add(), await room.addMember('student')];
  const href = `${sender.url}/courses/${room.id}#session=${sender.token}`;
  const other = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end(`<a href="${href}">Notes</a>`),
  );
  await once(other.listen(0, '127.0.0.1'), 'listening');
  try {
    const page = await openAs(
      open,
      await BrowserClient.following(await room.linkFor(readerId)),
      '/',
    );
    await page.getByRole('button', { name: 'Member 2' }).waitFor();
    await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}/lti/`);
    await page.getByRole('link').click();
    await page.getByRole('button', { name: 'Member 2' }).waitFor();
    expect(page.url()).not.toContain('#');

    await Promise.all([
      page.waitForEvent('load'),
      page.evaluate((to) => location.assign(to), href.replace('#', '?again#')),
    ]);
    await page.getByRole('button', { name: 'Member 2' }).waitFor();
  } finally {
    other.close().closeAllConnections();
  }
});

test("someone else's sign-in link asks before it replaces a session", async () => {
  const room = await Classroom.open(administrator());
  const links = [];
  for (const id of [await room.addMember('student'), await room.addMember('student')])
    links.push(await room.linkFor(id));
  const page = await open(links[0]);
  await page.getByRole('button', { name: 'Member 1' }).waitFor();
  await page.goto(links[1]);
  await page.getByText('You are signed in as Member 1').waitFor();
  await expectSound(page, 'link-of-another');
  await page.getByRole('button', { name: 'Sign in as Member 2' }).click();
  await page.getByRole('button', { name: 'Member 2', exact: true }).waitFor();
});

test('an unproven address is shown as such, blocks nobody, and is promoted by a new link', async () => {
  const email = 'colleague@example.edu';
  const invite = async () => {
    const room = await Classroom.open(administrator());
    const instructor = await room.add('instructor');
    const id = await room.addMember('instructor', email);
    return { room, ...(await instructor.ok('POST', `/courses/${room.id}/members/${id}/links`)) };
  };
  await BrowserClient.following((await invite()).url, { password: PASSWORD });
  const { room, url } = await invite();
  const page = await open(url);
  await page.getByLabel('Your password').fill('a password of my own');
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByText('The email or the password is wrong.').waitFor();
  await page.getByLabel('Make a new account').check();
  await expectSound(page, 'invitation-unproven');
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByRole('button', { name: 'Member 2' }).waitFor();
  await page.goto(`${administrator().url}/courses/${room.id}/people/staff`);
  await page
    .getByRole('row', { name: email })
    .getByText('Unproven')
    .filter({ visible: true })
    .waitFor();
  await expectSound(page, 'staff-unproven');
  await page.goto(`${administrator().url}/account`);
  await page.getByText('Unproven', { exact: true }).waitFor();
  await expectSound(page, 'account-unproven');

  const admin = await asAdministrator('/admin');
  const row = admin.getByRole('row', { name: email }).last();
  await row.getByText('Unproven').filter({ visible: true }).waitFor();
  await expectSound(admin, 'accounts-unproven');
  await row.getByRole('button').click();
  await admin.getByRole('button', { name: 'Edit', exact: true }).click();
  await admin.getByRole('radio', { name: /^Administrator/ }).check();
  await admin.getByText('You get a new link').waitFor();
  await expectSound(admin, 'promotion');
  await admin.getByRole('button', { name: 'Save' }).click();
  const link = await admin.getByLabel('Invitation link').first().inputValue();
  await expectSound(admin, 'promoted');
  const owner = await BrowserClient.following(link, { password: 'the real password' });
  expect(await owner.ok('GET', '/me')).toMatchObject({ role: 'administrator' });
});

test('the administrator approves a waiting deployment', async () => {
  const campus = await connect('moodle');
  const hint = { claims: { [`${LTI}deployment_id`]: '0b6f3c1e-58d4-4c0a-9d57-3f1f6f0e2a11' } };
  expect((await campus.launch(hint)).status).toBe(403);
  const page = await asAdministrator('/admin/lms');
  const approve = page.getByRole('button', { name: 'Approve the deployment' });
  await approve.waitFor();
  await expectSound(page, 'waiting-deployment');
  await approve.click();
  await approve.waitFor({ state: 'detached' });
  expect((await campus.launch(hint)).status).toBe(200);
});
