import { randomUUID } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD, tokenOf } from '../support/browser-client.js';
import { Classroom, SMALL_PROBLEM } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const OWN = "the owner's password";
const newBrowser = () => new BrowserClient(administrator().url);
const signIn = (email: string, password: string) =>
  newBrowser().post('/session', { email, password });
const accountOf = async (client: Client) => (await client.ok('GET', '/me')).account;
const coursesOf = async (client: Client) => (await client.all('/courses')).map(({ id }) => id);

/** An invitation that an instructor has made, and so could have opened themselves. */
async function invitation(email: string, role = 'instructor') {
  const room = await Classroom.open(administrator());
  const instructor = await room.add('instructor');
  const member = `/courses/${room.id}/members/${await room.addMember(role, email)}`;
  const { url } = await instructor.ok('POST', `${member}/links`);
  return { room, instructor, member, url };
}

async function unproven(role?: string) {
  const email = `${randomUUID()}@example.edu`;
  const invited = await invitation(email, role);
  const browser = await BrowserClient.following(invited.url, { password: PASSWORD });
  const { token } = await browser.ok('POST', '/me/tokens', { name: 'Script' });
  const statuses = async () => [
    (await browser.get('/me')).status,
    (await new Client(browser.url, token).get('/me')).status,
    (await signIn(email, PASSWORD)).status,
  ];
  return { ...invited, email, browser, statuses, account: await accountOf(browser) };
}

test("it does not block an administrator's invitation, which takes the address and its courses over", async () => {
  const { email, account, room, member, statuses } = await unproven();
  expect(account.emailProven).toBe(false);
  expect(await administrator().ok('GET', member)).toMatchObject({
    hasAccount: true,
    emailProven: false,
  });
  const { link } = await administrator().ok('POST', '/accounts', { name: 'Owner', email });
  expect(await statuses()).toEqual([200, 200, 201]);

  const owner = await BrowserClient.following(link.url, { password: OWN });
  expect(await statuses()).toEqual([401, 401, 401]);
  expect(await coursesOf(owner)).toEqual([room.id]);
  expect((await administrator().ok('GET', member)).emailProven).toBe(true);
  expect((await administrator().post('/accounts', { name: 'Twice', email })).body.code).toBe(
    'email-taken',
  );
});

test("it does not block another instructor's invitation, and gains nothing by it", async () => {
  const first = await unproven();
  const { room, url } = await invitation(first.email);
  const token = tokenOf(url);
  expect(await newBrowser().ok('POST', '/links/inspect', { token })).toMatchObject({
    password: 'existing',
    mayCreateAccount: true,
  });
  const mistyped = { token, password: `${PASSWORD}!`, createAccount: false };
  expect((await newBrowser().post('/links/redeem', mistyped)).status).toBe(401);
  await BrowserClient.following(url, { password: OWN });

  const owner = newBrowser();
  await owner.ok('POST', '/session', { email: first.email, password: OWN });
  expect([await coursesOf(owner), await coursesOf(first.browser)]).toEqual([
    [room.id],
    [first.room.id],
  ]);
  expect(
    (await first.browser.send('PUT', '/me/password', { current: OWN, password: OWN })).status,
  ).toBe(422);
});

test('its holder joins a second course with the same password', async () => {
  const { email, browser } = await unproven();
  await BrowserClient.following((await invitation(email)).url, { password: PASSWORD });
  expect(await coursesOf(browser)).toHaveLength(2);
});

test("signing in to one account does not buy more guesses at a namesake's password", async () => {
  const { email } = await unproven();
  await BrowserClient.following((await invitation(email)).url, { password: OWN });
  const statuses = [];
  for (const password of ['guess', PASSWORD, 'guess', PASSWORD, 'guess'])
    statuses.push((await signIn(email, password)).status);
  expect(statuses).toEqual([401, 201, 401, 201, 429]);
});

test('promoting its account shuts the holder out, and gives a link for the owner', async () => {
  const { account, statuses } = await unproven();
  const promoted = await administrator().ok('PATCH', `/accounts/${account.id}`, {
    role: 'administrator',
  });
  expect(await statuses()).toEqual([401, 401, 401]);
  const owner = await BrowserClient.following(promoted.link.url, { password: OWN });
  expect(await accountOf(owner)).toMatchObject({
    id: account.id,
    role: 'administrator',
    emailProven: true,
  });
});

test('promoting its member needs a new invitation', async () => {
  const { browser, member, instructor } = await unproven('assistant');
  expect(await instructor.ok('PATCH', member, { role: 'instructor' })).toMatchObject({
    hasAccount: false,
  });
  expect(await coursesOf(browser)).toEqual([]);
  await BrowserClient.following((await instructor.ok('POST', `${member}/links`)).url, {
    password: PASSWORD,
  });
  expect(await administrator().ok('GET', member)).toMatchObject({
    hasAccount: true,
    role: 'instructor',
  });
});

test("an administrator's reset link proves an address, and an instructor's takes the proof away", async () => {
  const { member, instructor } = await unproven('assistant');
  const found = [];
  for (const maker of [administrator(), instructor]) {
    const { url } = await maker.ok('POST', `${member}/links`);
    found.push(
      (await accountOf(await BrowserClient.following(url, { password: OWN }))).emailProven,
    );
  }
  expect(found).toEqual([true, false]);
});

test("an administrator's invitation cannot be turned to another address", async () => {
  const { member, instructor } = await invitation('invited@example.edu');
  const { url } = await administrator().ok('POST', `${member}/links`);
  await instructor.ok('PATCH', member, { email: 'dean@example.edu' });
  await expect(BrowserClient.following(url, { password: OWN })).rejects.toThrow('dead-link');
});

test('an assistant who is left with no course gets no solutions', async () => {
  const { browser, member } = await unproven('assistant');
  const solve = async () =>
    (await browser.post('/walkthroughs', { problem: SMALL_PROBLEM })).status;
  expect(await solve()).toBe(200);
  await administrator().ok('PATCH', member, { dropped: true });
  expect(await solve()).toBe(403);
});
