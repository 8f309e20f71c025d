import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from '@jest/globals';
import type { AccountView } from '#accounts';
import type { Course } from '#courses';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { sharedCampusProvider } from '../support/campus-provider.js';
import { Classroom } from '../support/classroom.js';
import type { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';

const settings = {};
const campus = sharedCampusProvider(settings);
const { site, administrator } = sharedServer(settings);
beforeAll(() => campus.register(administrator().url));

const newEmail = () => `${randomUUID()}@example.edu`;
const newRoom = () => Classroom.open(administrator());
const newBrowser = () => new BrowserClient(administrator().url);
const rolesOf = async (client: Client) =>
  (await client.all<Course>('/courses')).map(({ id, role }) => [id, role]);
const refusalOf = async (login: string) => (await campus.signIn(newBrowser(), login)).body.code;
const accountOf = async (client: Client) =>
  (await client.ok<{ account: AccountView }>('GET', '/me')).account;

async function signedIn(login: string): Promise<BrowserClient> {
  const browser = newBrowser();
  expect(await campus.signIn(browser, login)).toMatchObject({ status: 201 });
  return browser;
}

// This comes first, because Stepmark remembers a provider once it has reached it.
test('Stepmark starts while the provider is down, says so, and recovers', async () => {
  campus.isDown = true;
  const reply = await newBrowser().post('/campus-sign-in', {});
  campus.isDown = false;
  expect(reply.body).toMatchObject({ status: 503, code: 'campus-failed' });
  expect((await newBrowser().post('/campus-sign-in', {})).status).toBe(200);
});

test('a student reaches every course with their address, also one that adds them later', async () => {
  const email = newEmail();
  const [first, second] = [await newRoom(), await newRoom()];
  await first.addMember('student', email);
  const student = await signedIn(email.toUpperCase());
  await second.addMember('student', email.toUpperCase());
  expect(await rolesOf(student)).toEqual([
    [first.id, 'student'],
    [second.id, 'student'],
  ]);
  await student.ok('DELETE', '/session');
  expect((await student.get('/me')).status).toBe(401);
});

test('only a verified address matches', async () => {
  const email = `k${newEmail()}`;
  await (await newRoom()).addMember('student', email);
  const outcomes: [claims: object, code: string | undefined][] = [
    [{ email, email_verified: false }, 'unverified-email'],
    [{ email, email_verified: 'false' }, 'unverified-email'],
    [{ email }, 'unverified-email'],
    [{ email, email_verified: false, xms_edov: true }, 'unverified-email'],
    [{ email_verified: true }, 'no-email'],
    [{ email: newEmail(), email_verified: true }, 'not-enrolled'],
    [{ email: `\u212A${email.slice(1)}`, email_verified: true }, 'not-enrolled'],
    [{ email, email_verified: 'true' }, undefined],
    [{ email, xms_edov: true }, undefined],
  ];
  for (const [claims, code] of outcomes) {
    campus.claims.set(email, claims);
    expect([claims, await refusalOf(email)]).toEqual([claims, code]);
  }
});

test('the way back works once, and only in the browser that set out', async () => {
  const email = newEmail();
  await (await newRoom()).addMember('student', email);
  const [own, other] = [newBrowser(), newBrowser()];
  const { url } = await own.ok<{ url: string }>('POST', '/campus-sign-in', {});
  await other.ok('POST', '/campus-sign-in', {});
  const { cookie } = own;
  const query = await campus.visit(url, email);
  const finish = (browser: BrowserClient, headers = {}) =>
    browser.post('/campus-sign-in/finish', { query }, headers);
  expect((await finish(other)).body.code).toBe('campus-expired');
  expect((await finish(own)).status).toBe(201);
  expect((await finish(newBrowser(), { cookie })).body.code).toBe('campus-failed');
});

describe('it never raises a role:', () => {
  test('not by what the provider says, nor when a student is promoted', async () => {
    const email = newEmail();
    const room = await newRoom();
    const id = await room.addMember('student', email);
    campus.claims.set(email, { email, email_verified: true, roles: ['administrator'] });
    const student = await signedIn(email);
    expect(await rolesOf(student)).toEqual([[room.id, 'student']]);
    await administrator().ok('PATCH', `/courses/${room.id}/members/${id}`, { role: 'instructor' });
    expect((await student.get(`/courses/${room.id}`)).status).toBe(401);
  });

  test('staff get the role on each list, and no right to create courses', async () => {
    const email = newEmail();
    const [taught, taken] = [await newRoom(), await newRoom()];
    await taught.addMember('instructor', email);
    await taken.addMember('student', email);
    const person = await signedIn(email);
    expect(await rolesOf(person)).toEqual([
      [taught.id, 'instructor'],
      [taken.id, 'student'],
    ]);
    expect(await accountOf(person)).toMatchObject({
      role: 'assistant',
      status: 'active',
      emailProven: true,
    });
    expect((await person.get(`/courses/${taken.id}/members`)).status).toBe(404);
    expect((await person.post('/courses', { name: 'Mine' })).status).toBe(403);
    expect((await accountOf(await signedIn(email))).id).toBe((await accountOf(person)).id);
  });

  test('staff who are dropped, or whose invitation is revoked, stay out until invited again', async () => {
    const room = await newRoom();
    const [dropped, revoked] = [newEmail(), newEmail()];
    const members = `/courses/${room.id}/members`;
    await administrator().ok('PATCH', `${members}/${await room.addMember('instructor', dropped)}`, {
      dropped: true,
    });
    const id = await room.addMember('instructor', revoked);
    await administrator().ok('DELETE', `${members}/${id}/links`);
    expect([await refusalOf(dropped), await refusalOf(revoked)]).toEqual([
      'not-enrolled',
      'not-enrolled',
    ]);
    await room.linkFor(id);
    expect(await rolesOf(await signedIn(revoked))).toEqual([[room.id, 'instructor']]);
  });
});

test('an account that the administrator invited needs no password, and ends when disabled', async () => {
  const email = newEmail();
  const { id } = await administrator().ok<AccountView>('POST', '/accounts', { name: 'New', email });
  const instructor = await signedIn(email);
  expect(await accountOf(instructor)).toMatchObject({ id, role: 'instructor', status: 'active' });
  await administrator().ok('PATCH', `/accounts/${id}`, { disabled: true });
  expect((await instructor.get('/me')).status).toBe(401);
  expect(await refusalOf(email)).toBe('not-enrolled');
});

test('an unproven account opens only with its password as well, and blocks nobody', async () => {
  const [room, other] = [await newRoom(), await newRoom()];
  const email = newEmail();
  const { browser: inviter } = await room.invite('instructor');
  const id = await room.addMember('assistant', email);
  const { url } = await inviter.ok<{ url: string }>(
    'POST',
    `/courses/${room.id}/members/${id}/links`,
  );
  const holder = await BrowserClient.following(url, { password: PASSWORD });
  await other.addMember('student', email);

  expect(await refusalOf(email)).toBe('unconfirmed-account');
  const owner = newBrowser();
  await campus.signIn(owner, email, { skipAccount: true });
  expect(await rolesOf(owner)).toEqual([[other.id, 'student']]);
  expect(await rolesOf(holder)).toEqual([[room.id, 'assistant']]);

  await site.sql(`UPDATE tokens SET created_at = created_at - interval '11 minutes'`);
  const old = Object.assign(newBrowser(), { cookie: holder.cookie });
  expect((await campus.signIn(old, email)).body.code).toBe('unconfirmed-account');
  await owner.ok('POST', '/session', { email, password: PASSWORD });
  await campus.signIn(owner, email);
  expect(await accountOf(await signedIn(email))).toMatchObject({
    role: 'assistant',
    emailProven: true,
  });
});
