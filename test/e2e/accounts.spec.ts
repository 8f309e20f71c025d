import { describe, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { BrowserClient, PASSWORD, tokenOf } from '../support/browser-client.js';
import { Classroom, RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator, setupLink } = sharedServer();

const newBrowser = () => new BrowserClient(administrator().url);
const signIn = (email: string, password: string) =>
  newBrowser().post('/session', { email, password });
const redeem = (link: string, given = {}) =>
  newBrowser().post('/links/redeem', { token: tokenOf(link), ...given });
const statusOf = async (client: Client, path = '/me') => (await client.get(path)).status;

async function staffed(role = 'instructor') {
  const room = await Classroom.open(administrator());
  return { room, ...(await room.invite(role)) };
}

test('the printed link creates one administrator, however often it is used at once', async () => {
  expect((await newBrowser().get('/session')).body).toMatchObject({
    identity: null,
    hasAdministrator: false,
  });
  expect(
    (await redeem(setupLink(), { name: 'A', email: 'a@example.edu', password: 'short' })).status,
  ).toBe(422);
  const replies = await Promise.all(
    [1, 2, 3].map((n) =>
      redeem(setupLink(), { name: 'A', email: `a${n}@example.edu`, password: PASSWORD }),
    ),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 404, 404]);

  const [account, ...others] = await site.sql('SELECT * FROM accounts');
  expect(others).toEqual([]);
  expect(account.password_hash).toMatch(/^scrypt\$32768\$8\$3\$/);
  const browser = newBrowser();
  await browser.ok('POST', '/session', { email: account.email.toUpperCase(), password: PASSWORD });
  expect(await browser.ok('GET', '/me')).toMatchObject({ role: 'administrator' });
  expect(
    (await browser.send('PATCH', `/accounts/${account.id}`, { disabled: true })).body.code,
  ).toBe('own-account');

  const second = await site
    .run(['api', '--port', '0'], { DATABASE_URL: site.databaseUrl() })
    .ready();
  expect(second.setupLink).toBe('');
  await second.stop();
});

describe('a session', () => {
  test('is an HttpOnly cookie that is stored as a hash, and ends on signing out', async () => {
    const { email } = await staffed();
    const browser = newBrowser();
    const reply = await browser.post('/session', { email, password: PASSWORD });
    expect(reply.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax$/);
    expect(reply.text).not.toContain('sts_');
    expect(JSON.stringify(await site.sql('SELECT * FROM tokens, links'))).not.toMatch(/st[sl]_/);

    const copy = Object.assign(newBrowser(), { cookie: browser.cookie });
    expect(await statusOf(copy)).toBe(200);
    await browser.ok('DELETE', '/session');
    expect(await statusOf(copy)).toBe(401);
  });

  test('is Secure behind https', async () => {
    const { email } = await staffed();
    const reply = await newBrowser().post(
      '/session',
      { email, password: PASSWORD },
      { 'x-forwarded-proto': 'https' },
    );
    expect(reply.headers.get('set-cookie')).toContain('Secure');
  });

  test("changes nothing without its own CSRF token, or from another site's page", async () => {
    const { browser, room, email } = await staffed();
    const rename = async (headers: Record<string, string>) =>
      (await browser.send('PATCH', `/courses/${room.id}`, { name: 'New' }, headers)).body.code;
    expect(await rename({ 'x-csrf-token': '' })).toBe('bad-csrf-token');
    expect(await rename({ 'x-csrf-token': (await staffed()).browser.csrfToken })).toBe(
      'bad-csrf-token',
    );
    expect(await rename({ origin: 'https://other.example' })).toBe('cross-site');
    expect(await rename({ 'sec-fetch-site': 'same-site' })).toBe('cross-site');
    expect(await rename({ origin: browser.url })).toBeUndefined();

    const forged = await newBrowser().post(
      '/session',
      { email, password: PASSWORD },
      { origin: 'null' },
    );
    expect(forged.body.code).toBe('cross-site');
  });
});

describe('passwords', () => {
  test('five guesses get through, at once or not, and an unknown email looks the same', async () => {
    const { email } = await staffed();
    for (const target of [email, 'nobody@example.edu']) {
      const replies = await Promise.all(
        Array.from({ length: 9 }, () => signIn(target, 'a wrong guess')),
      );
      expect(replies.map(({ status }) => status).sort()).toEqual([
        401, 401, 401, 401, 401, 429, 429, 429, 429,
      ]);
    }
    const held = await signIn(email, PASSWORD);
    expect(held.status).toBe(429);
    expect(Number(held.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await signIn((await staffed()).email, PASSWORD)).status).toBe(201);

    await site.sql(`UPDATE password_throttles SET next_try_at = next_try_at - interval '1 minute'`);
    expect((await signIn(email, PASSWORD)).status).toBe(201);
  });

  test('changing one needs the old one, and ends the other sessions', async () => {
    const { browser, email } = await staffed();
    const other = newBrowser();
    await other.ok('POST', '/session', { email, password: PASSWORD });
    const password = 'cafe\u0301 au lait ☕';
    expect((await browser.send('PUT', '/me/password', { current: 'wrong', password })).status).toBe(
      422,
    );
    await browser.ok('PUT', '/me/password', { current: PASSWORD, password });
    expect([await statusOf(browser), await statusOf(other)]).toEqual([200, 401]);
    expect((await signIn(email, password.normalize('NFC'))).status).toBe(201);
  });

  test('a reset link works once, and ends sessions and tokens', async () => {
    const { room, id, email, browser } = await staffed('assistant');
    const { token } = await browser.ok('POST', '/me/tokens', { name: 'Script' });
    const instructor = await room.add('instructor');
    const { url } = await instructor.ok('POST', `/courses/${room.id}/members/${id}/links`);
    expect(await statusOf(browser)).toBe(200);

    expect((await redeem(url, { password: 'a new password' })).status).toBe(201);
    expect((await redeem(url, { password: 'another password' })).status).toBe(404);
    expect([await statusOf(browser), await statusOf(new Client(browser.url, token))]).toEqual([
      401, 401,
    ]);
    expect((await signIn(email, 'a new password')).status).toBe(201);
  });
});

describe('an invitation', () => {
  test('never takes over an account that exists', async () => {
    const { email, browser, room: first } = await staffed('assistant');
    const earlierReset = await first.linkFor((await browser.all('/courses'))[0].memberId);
    const room = await Classroom.open(administrator());
    const id = await room.addMember('assistant', email.toUpperCase());
    const link = await room.linkFor(id);
    expect(await statusOf(browser, `/courses/${room.id}`)).toBe(404);

    expect(await newBrowser().ok('POST', '/links/inspect', { token: tokenOf(link) })).toMatchObject(
      { purpose: 'invitation', password: 'existing' },
    );
    expect((await redeem(link, { password: 'chosen by the inviter' })).status).toBe(401);
    expect((await redeem(link, { password: PASSWORD })).status).toBe(201);
    expect(await browser.all('/courses')).toHaveLength(2);

    const instructor = await room.add('instructor');
    expect((await instructor.post(`/courses/${room.id}/members/${id}/links`)).status).toBe(403);
    expect((await redeem(earlierReset, { password: 'chosen by another' })).status).toBe(404);
  });

  test('nor one that the administrator has invited', async () => {
    const email = 'second-administrator@example.edu';
    const { link } = await administrator().ok('POST', '/accounts', {
      name: 'B',
      email,
      role: 'administrator',
    });
    const room = await Classroom.open(administrator());
    const fromCourse = await room.linkFor(await room.addMember('instructor', email));
    expect((await redeem(fromCourse, { password: PASSWORD })).body.code).toBe('not-activated');
    const browser = await BrowserClient.following(link.url, { password: PASSWORD });
    expect(await statusOf(browser, '/accounts')).toBe(200);
  });

  test('expires', async () => {
    const room = await Classroom.open(administrator());
    const id = await room.addMember('assistant');
    const link = await room.linkFor(id);
    await site.sql(`UPDATE links SET expires_at = '2020-01-01' WHERE member_id = $1`, [id]);
    expect((await redeem(link, { password: PASSWORD })).body.code).toBe('dead-link');
  });
});

test("an account's token reaches its courses until it is revoked or the account disabled", async () => {
  const { browser, room } = await staffed();
  const own = await browser.ok('POST', '/courses', { name: 'Next term' });
  expect(own.role).toBe('instructor');
  const { id, token } = await browser.ok('POST', '/me/tokens', { name: 'Script', days: 30 });
  const script = new Client(browser.url, token);
  expect((await script.all('/courses')).map((course) => course.id)).toEqual([room.id, own.id]);
  expect((await browser.get('/me/tokens')).text).not.toContain(token);
  expect((await (await staffed()).browser.send('DELETE', `/me/tokens/${id}`)).status).toBe(404);
  await browser.ok('DELETE', `/me/tokens/${id}`);
  expect(await statusOf(script)).toBe(401);

  const { account } = await browser.ok('GET', '/me');
  await administrator().ok('PATCH', `/accounts/${account.id}`, { disabled: true });
  expect([await statusOf(browser), (await signIn(account.email, PASSWORD)).status]).toEqual([
    401, 401,
  ]);
  expect(
    (await (await staffed('assistant')).browser.post('/courses', { name: 'Mine' })).status,
  ).toBe(403);
});

describe("a student's link", () => {
  test('comes in a file for a mail merge, works again and again, and can be revoked', async () => {
    const room = await Classroom.open(administrator());
    const [id, otherId] = [await room.addMember('student'), await room.addMember('student')];
    await room.addMember('assistant');
    await administrator().ok('PATCH', `/courses/${room.id}/members/${id}`, { name: '=1+2' });
    const file = await administrator().post(`/courses/${room.id}/sign-in-links?format=csv`);
    const [mine, theirs, ...more] = parse(file.text, { columns: true, bom: true });
    expect([mine.Name, mine.Email, more]).toEqual(["'=1+2", 'member1@example.edu', []]);

    await BrowserClient.following(mine.Link);
    const [browser, other] = [
      await BrowserClient.following(mine.Link),
      await BrowserClient.following(theirs.Link),
    ];
    expect(await other.ok('GET', '/me')).toMatchObject({ id: otherId, role: 'student' });
    await administrator().ok('DELETE', `/courses/${room.id}/members/${id}/links`);
    expect([
      await statusOf(browser),
      (await redeem(mine.Link)).status,
      await statusOf(other),
    ]).toEqual([401, 404, 200]);
    await administrator().ok('DELETE', `/courses/${room.id}/sign-in-links`);
    expect([await statusOf(other), (await redeem(theirs.Link)).status]).toEqual([401, 404]);
  });

  test('does not come to hold the rights of a new role', async () => {
    const room = await Classroom.open(administrator());
    const student = await room.add();
    const link = await room.linkFor(student.id);
    await administrator().ok('PATCH', `/courses/${room.id}/members/${student.id}`, {
      role: 'assistant',
    });
    expect([(await redeem(link)).status, await statusOf(student)]).toEqual([404, 401]);
  });
});

test('a dropped student is shut out, and has all their work when restored', async () => {
  const { room, student, variantId } = await homework(administrator());
  await student.submit(variantId, RIGHT);
  const member = `/courses/${room.id}/members/${student.id}`;
  await administrator().ok('PATCH', member, { dropped: true });
  expect([await statusOf(student), await room.pointsOf(student)]).toEqual([401, undefined]);
  expect(await administrator().all(`/courses/${room.id}/members`)).toEqual([]);
  expect(await administrator().all(`/variants/${variantId}/submissions`)).toHaveLength(1);

  await administrator().ok('PATCH', member, { dropped: false });
  expect([await statusOf(student), await room.pointsOf(student)]).toEqual([200, 10]);
  const log = await administrator().all(
    `/courses/${room.id}/audit?order=newest&limit=1&subjectId=${student.id}`,
  );
  expect(log.map(({ action }) => action)).toEqual([
    'member.restored',
    'member.dropped',
    'token.issued',
    'member.added',
  ]);
});
