import { randomUUID } from 'node:crypto';
import { request } from 'node:http';
import { afterEach, describe, expect, test } from '@jest/globals';
import type { MailView } from '#accounts';
import type { Course } from '#courses';
import { BrowserClient, PASSWORD, tokenOf } from '../support/browser-client.js';
import { Classroom, RIGHT } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedMailServer } from '../support/mail-server.js';
import { sharedServer } from '../support/shared-server.js';
import { tablesWith } from '../support/tables-with.js';
import { until } from '../support/until.js';

const GAP_MS = 250;
const settings = { STEPMARK_MAIL_PER_MINUTE: String(60_000 / GAP_MS) };
const smtp = sharedMailServer(settings);
const { site, administrator } = sharedServer(settings);

afterEach(() => {
  smtp.refuseRecipient = smtp.refuseMessage = () => undefined;
});

const newEmail = () => `${randomUUID()}@example.edu`;
const stranger = () => new Client(administrator().url);
const newRoom = () => Classroom.open(administrator());
const askFor = (email: string) => stranger().post('/lost-link', { email });
const pathOf = (room: Classroom, id: string) => `/courses/${room.id}/members/${id}`;
const mailTo = (room: Classroom, id: string) =>
  administrator().ok<MailView>('POST', `${pathOf(room, id)}/mail`);
const mailOf = (room: Classroom) => administrator().all<MailView>(`/courses/${room.id}/mail`);
const coursesOf = async (client: Client) =>
  (await client.all<Course>('/courses')).map(({ id }) => id);
const works = async (link: string) =>
  (await stranger().post('/links/inspect', { token: tokenOf(link) })).status === 200;

const settled = (room: Classroom) =>
  until('the mail to be sent', async () => {
    const mails = await mailOf(room);
    return mails.every(({ status }) => status !== 'waiting') && mails;
  });
const delayed = (room: Classroom) =>
  until('a try to fail', async () => (await mailOf(room)).find(({ problem }) => problem));
const retryNow = () =>
  site.sql(`UPDATE mails SET next_try_at = '2000-01-01' WHERE status = 'waiting'`);

async function studentInTwoCourses() {
  const email = newEmail();
  const [first, second] = [await newRoom(), await newRoom()];
  const ids = [
    await first.addMember('student', email),
    await second.addMember('student', email.toUpperCase()),
  ];
  return { email, first, second, ids };
}

describe('mail to a class', () => {
  test('gives each student their own link, at the set pace, and lists what failed', async () => {
    const room = await newRoom();
    const emails = [newEmail(), newEmail(), newEmail()];
    const unknown = newEmail();
    const ids = [];
    for (const email of [...emails, unknown, 'a@example.edu,b'])
      ids.push(await room.addMember('student', email));
    await room.addMember('assistant', newEmail());
    const dropped = await room.addMember('student', newEmail());
    await administrator().ok('PATCH', pathOf(room, dropped), { dropped: true });
    smtp.refuseRecipient = (address) =>
      address === unknown ? { responseCode: 550, message: 'No such user' } : undefined;

    const send = (body = {}) => administrator().ok('POST', `/courses/${room.id}/mail`, body);
    expect(await send()).toEqual({ queued: 4, withoutAddress: 1 });
    const mails = await settled(room);
    expect(mails).toMatchObject([
      ...emails.map((email) => ({ email, status: 'sent', problem: null })),
      { status: 'failed', problem: 'The mail server said: 550 No such user' },
      { status: 'failed', problem: 'This is not an address that mail can be sent to.' },
    ]);
    const times = mails.flatMap(({ triedAt }) => (triedAt ? Date.parse(triedAt) : [])).sort();
    // A timer may fire a millisecond early.
    expect(Math.min(...times.slice(1).map((time, i) => time - times[i]))).toBeGreaterThan(
      GAP_MS - 5,
    );

    for (const [index, email] of emails.entries()) {
      const { link, subject, from } = await smtp.next(email);
      expect(subject).toBe('Your sign-in link for Algorithms');
      expect(from?.value).toEqual([{ name: 'Stepmark', address: 'stepmark@example.edu' }]);
      expect(await tablesWith(site, [tokenOf(link)])).toEqual([]);
      const student = await BrowserClient.following(link);
      expect(await student.ok('GET', `/courses/${room.id}`)).toMatchObject({
        memberId: ids[index],
      });
      expect(await works(link)).toBe(true);
    }

    const mended = newEmail();
    await administrator().ok('PATCH', pathOf(room, ids[3]), { email: mended });
    expect(await send()).toEqual({ queued: 1, withoutAddress: 1 });
    await smtp.next(mended);
    await settled(room);
    expect(await send({ to: 'all' })).toEqual({ queued: 4, withoutAddress: 1 });
    await settled(room);
    expect(smtp.to(emails[0])).toHaveLength(2);
    expect(await works(smtp.to(emails[0])[0].link)).toBe(true);
  });

  test('is not doubled by a second request, and gives way to mail for one person', async () => {
    const room = await newRoom();
    for (let count = 0; count < 4; count++) await room.addMember('student', newEmail());
    const send = () => administrator().ok('POST', `/courses/${room.id}/mail`, { to: 'all' });
    // Holding the table back keeps the worker from starting before everything is queued.
    await site.sql(`ALTER TABLE mails ADD CONSTRAINT hold CHECK (tries = 0) NOT VALID`);
    const replies = await Promise.all([send(), send()]);
    const email = newEmail();
    await mailTo(room, await room.addMember('assistant', email));
    const before = smtp.received.length;
    await site.sql(`ALTER TABLE mails DROP CONSTRAINT hold`);
    expect(replies).toEqual(
      expect.arrayContaining([0, 4].map((queued) => ({ queued, withoutAddress: 0 }))),
    );
    await settled(room);
    expect(smtp.received.slice(before).map(({ recipients }) => recipients[0] === email)).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe('a failure', () => {
  test('of the mail server is retried until it is back', async () => {
    const room = await newRoom();
    const email = newEmail();
    await smtp.stop();
    await mailTo(room, await room.addMember('student', email));
    const waiting = await delayed(room);
    await smtp.start();
    expect(waiting).toMatchObject({
      status: 'waiting',
      problem: 'The mail server could not be reached. Stepmark’s log has the cause.',
    });
    await retryNow();
    expect(await works((await smtp.next(email)).link)).toBe(true);
    expect(await settled(room)).toMatchObject([{ status: 'sent', problem: null, nextTryAt: null }]);
  });

  test('that quotes the link does not store it, and the last try is final', async () => {
    const room = await newRoom();
    const links: string[] = [];
    smtp.refuseMessage = ({ link }) => {
      links.push(link);
      return { responseCode: 451, message: `Checking ${link}` };
    };
    const { id } = await mailTo(room, await room.addMember('student', newEmail()));
    expect((await delayed(room)).problem).toMatch(/^The mail server said: 451 Checking http\S+#…$/);
    await site.sql('UPDATE mails SET tries = 7 WHERE id = $1', [id]);
    await retryNow();
    expect(await settled(room)).toMatchObject([{ status: 'failed', nextTryAt: null }]);
    expect(await tablesWith(site, links.map(tokenOf))).toEqual([]);
    expect(await Promise.all(links.map(works))).toEqual([false, false]);
  });

  test.each([
    ['revoked', 'DELETE', '/links', undefined],
    ['dropped', 'PATCH', '', { dropped: true }],
    ['given another address', 'PATCH', '', { email: newEmail() }],
  ])('is not retried for a student who is %s meanwhile', async (_what, method, path, body) => {
    const room = await newRoom();
    smtp.refuseRecipient = () => ({ responseCode: 450, message: 'Later' });
    const memberId = await room.addMember('student', newEmail());
    const { id } = await mailTo(room, memberId);
    await delayed(room);
    await administrator().ok(method, pathOf(room, memberId) + path, body);
    smtp.refuseRecipient = () => undefined;
    const before = smtp.received.length;
    await retryNow();
    await until('the mail to be given up', async () => {
      const rows = await site.sql(`SELECT FROM mails WHERE id = $1 AND status = 'failed'`, [id]);
      return rows.length > 0;
    });
    expect(smtp.received).toHaveLength(before);
  });
});

test('names stay text in the headers and the body', async () => {
  const room = await newRoom();
  const email = newEmail();
  const course = '<b>Algorithmen für "alle"</b>';
  await administrator().ok('PATCH', `/courses/${room.id}`, { name: course });
  const id = await room.addMember('student', email);
  const rename = (name: string) =>
    site.sql('UPDATE members SET name = $2 WHERE id = $1', [id, name]);
  await rename('Zoë "Z" <other@example.edu>, O\'Neil\r\nBcc: other@example.edu');
  await mailTo(room, id);
  const mail = await smtp.next(email);
  const name = 'Zoë "Z" <other@example.edu>, O\'Neil Bcc: other@example.edu';
  expect(mail).toMatchObject({
    recipients: [email],
    to: { value: [{ name, address: email }] },
    subject: `Your sign-in link for ${course}`,
    html: false,
  });
  expect(mail.headers.has('bcc')).toBe(false);
  expect(mail.text).toContain(`Hello ${name},\n`);

  await administrator().ok('PATCH', `/courses/${room.id}`, { name: '=?utf-8?q?Other?=' });
  await mailTo(room, id);
  expect((await smtp.next(email)).subject).toContain('?utf-8?q?Other?=');
});

describe('a student in several courses', () => {
  test('signs in once by a mailed link, and hands work in to each', async () => {
    const { email, first, second, ids } = await studentInTwoCourses();
    const [taught, other] = [await newRoom(), await newRoom()];
    await taught.addMember('instructor', email);
    await other.addMember('student', newEmail());
    await mailTo(first, ids[0]);
    const student = await BrowserClient.following((await smtp.next(email)).link);

    expect(await student.ok('GET', '/me')).toEqual({ role: 'address', name: 'Member 1', email });
    expect(await coursesOf(student)).toEqual([first.id, second.id]);
    for (const [index, room] of [first, second].entries()) {
      const [variant] = await student.all<{ id: string }>(
        `/problem-sets/${await room.published()}/variants`,
      );
      await student.ok('POST', `/variants/${variant.id}/submissions`, RIGHT);
      expect(await room.pointsOf({ id: ids[index] })).toBe(10);
      expect((await student.get(`/courses/${room.id}/members`)).status).toBe(404);
    }
    for (const { id } of [taught, other])
      expect((await student.get(`/courses/${id}`)).status).toBe(404);
    expect((await student.post('/courses', { name: 'Mine' })).status).toBe(403);
    expect((await student.post('/me/tokens', { name: 'Mine' })).status).toBe(403);
  });

  test('reaches only one by a link that an instructor has seen', async () => {
    const { first, ids } = await studentInTwoCourses();
    expect(await coursesOf(await BrowserClient.following(await first.linkFor(ids[0])))).toEqual([
      first.id,
    ]);
  });

  test('is shut out only of the course that revokes their links, until they prove the address again', async () => {
    const { email, first, second, ids } = await studentInTwoCourses();
    const elsewhere = await second.published();
    await mailTo(first, ids[0]);
    const { link } = await smtp.next(email);
    const student = await BrowserClient.following(link);
    await administrator().ok('DELETE', `/courses/${second.id}/sign-in-links`);
    expect(await coursesOf(student)).toEqual([first.id]);
    expect((await student.get(`/problem-sets/${elsewhere}/variants`)).status).toBe(404);
    expect(await coursesOf(await BrowserClient.following(link))).toEqual([first.id]);

    await askFor(email);
    const again = await BrowserClient.following((await smtp.next(email)).link);
    expect(await coursesOf(again)).toEqual([first.id, second.id]);
  });

  test('leaves no trace of the address once erased from all of them', async () => {
    const { email, first, second, ids } = await studentInTwoCourses();
    await mailTo(first, ids[0]);
    await smtp.next(email);
    await askFor(email);
    const student = await BrowserClient.following((await smtp.next(email)).link);
    const erase = (room: Classroom, id: string) =>
      administrator().ok('POST', `${pathOf(room, id)}/erase`, { name: 'Member 1' });
    await erase(first, ids[0]);
    expect(await coursesOf(student)).toEqual([second.id]);
    await erase(second, ids[1]);
    expect(await tablesWith(site, [email])).toEqual([]);
  });
});

describe('staff', () => {
  test('prove their address by a mailed invitation, which works once', async () => {
    const room = await newRoom();
    const { browser } = await room.invite('instructor');
    const email = newEmail();
    const id = await room.addMember('assistant', email);
    const reply = await browser.post(`${pathOf(room, id)}/mail`);
    expect(reply.status).toBe(202);
    expect(reply.text).not.toContain('stl_');
    const { link, subject, text } = await smtp.next(email);
    expect([subject, text]).toEqual([
      'Your invitation to Algorithms',
      expect.stringContaining('within 7 days'),
    ]);
    const assistant = await BrowserClient.following(link, { password: PASSWORD });
    expect(await assistant.ok('GET', '/me')).toMatchObject({
      account: { email, emailProven: true },
    });
    expect(await works(link)).toBe(false);
  });

  test('get a reset at their account’s address, whatever the class list says', async () => {
    const room = await newRoom();
    const { id, email } = await room.invite('instructor');
    await administrator().ok('PATCH', pathOf(room, id), { email: newEmail() });
    expect(await mailTo(room, id)).toMatchObject({ email, purpose: 'reset' });
    const password = 'another long password';
    await BrowserClient.following((await smtp.next(email)).link, { password });
    expect((await stranger().post('/session', { email, password })).status).toBe(201);
  });

  test('are invited by the administrator', async () => {
    const email = newEmail();
    const { id } = await administrator().ok<{ id: string }>('POST', '/accounts', {
      name: 'New',
      email,
    });
    await administrator().ok('POST', `/accounts/${id}/mail`);
    const { link, subject } = await smtp.next(email);
    expect(subject).toBe('Your invitation to Stepmark');
    const instructor = await BrowserClient.following(link, { password: PASSWORD });
    expect(await instructor.ok('GET', '/me')).toMatchObject({ account: { id } });
    expect(await administrator().all('/mail')).toContainEqual(expect.objectContaining({ email }));
  });
});

describe('"Lost your link?"', () => {
  test('answers alike for everybody without looking anybody up, and mails only those it knows', async () => {
    const room = await newRoom();
    const [student, dropped, unknown] = [newEmail(), newEmail(), newEmail()];
    await room.addMember('student', student);
    await administrator().ok('PATCH', pathOf(room, await room.addMember('student', dropped)), {
      dropped: true,
    });
    const staff = await room.invite('instructor');

    // A reply that came while these tables are locked cannot have depended on them, nor can its timing.
    const lock = await site.connect();
    await lock.query('BEGIN; LOCK members, accounts, links, mails');
    const replies = [];
    for (const email of [unknown, dropped, student.toUpperCase(), staff.email]) {
      const { status, text } = await askFor(email);
      replies.push({ status, text });
    }
    await lock.end();
    expect(replies).toEqual(Array(4).fill({ status: 202, text: '' }));

    const { link } = await smtp.next(student);
    expect(await coursesOf(await BrowserClient.following(link))).toEqual([room.id]);
    expect((await smtp.next(staff.email)).subject).toBe('Choose a new Stepmark password');
    expect((await staff.browser.get('/me')).status).toBe(200);
    expect(await site.sql('SELECT FROM link_requests WHERE NOT is_answered')).toEqual([]);
    expect(await site.sql('SELECT FROM mails WHERE email = ANY($1)', [[dropped, unknown]])).toEqual(
      [],
    );

    const lifetime = `SELECT round(extract(epoch FROM expires_at - created_at) / 60)::int AS minutes
      FROM links WHERE proves_email = $1`;
    expect(await site.sql(lifetime, [student])).toEqual([{ minutes: 60 }]);
  });

  test('is limited for each address, known or not, and ends no earlier link', async () => {
    const room = await newRoom();
    const known = newEmail();
    const earlier = await room.linkFor(await room.addMember('student', known));
    for (const email of [known, newEmail()]) {
      const replies = await Promise.all(Array.from({ length: 5 }, () => askFor(email)));
      expect(replies.map(({ status }) => status).sort()).toEqual([202, 202, 202, 429, 429]);
    }
    const links = [earlier];
    while (links.length < 4) links.push((await smtp.next(known)).link);
    for (const link of links) expect(await works(link)).toBe(true);
  });

  test('builds the link from the server’s own address, whatever the request names', async () => {
    const email = newEmail();
    await (await newRoom()).addMember('student', email);
    const headers = { host: 'other.example', 'content-type': 'application/json' };
    request(`${administrator().url}/api/v1/lost-link`, { method: 'POST', headers }, (reply) =>
      reply.resume(),
    ).end(JSON.stringify({ email }));
    const { link, text } = await smtp.next(email);
    expect(new URL(link).origin).toBe(administrator().url);
    expect(text).not.toContain('other.example');
  });
});

test('the demo sends no mail', async () => {
  await administrator().ok('POST', '/demo/sessions', { role: 'student' });
  const [member] = await site.sql<{ id: string; course_id: string }>(`
    UPDATE members SET email = 'visitor@example.edu' WHERE id = (
      SELECT m.id FROM members m JOIN courses c ON c.id = m.course_id
      WHERE is_demo AND role = 'student' LIMIT 1) RETURNING id, course_id`);
  for (const path of ['', `/members/${member.id}`]) {
    const reply = await administrator().post(`/courses/${member.course_id}${path}/mail`, {});
    expect(reply.body).toMatchObject({ status: 403, code: 'demo' });
  }
  await askFor('visitor@example.edu');
  await until(
    'the request to be answered',
    async () => (await site.sql('SELECT FROM link_requests WHERE NOT is_answered')).length === 0,
  );
  expect(await site.sql(`SELECT FROM mails WHERE email = 'visitor@example.edu'`)).toEqual([]);
});
