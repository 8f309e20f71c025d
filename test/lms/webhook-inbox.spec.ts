import { expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { Sender } from '../support/webhook-sender.js';

const { site, administrator } = sharedServer();

const NEWCOMER = { name: 'Student 2', email: 'student_2@example.edu', studentNumber: '007' };
const ENROLMENT = JSON.stringify({ type: 'student.enrolled', data: NEWCOMER });

async function course(set: object = {}) {
  const given = await homework(administrator(), set);
  const members = () => administrator().all(`/courses/${given.room.id}/members?status=all`);
  const about = { email: 'member1@example.edu', problemSetId: given.setId };
  return { ...given, members, about, lms: await Sender.of(given.room) };
}

test('a student is enrolled, dropped and taken back, in the name of the webhook', async () => {
  const { room, lms, members } = await course();
  const { studentId } = (await lms.send('student.enrolled', { ...NEWCOMER, section: null })).body;
  await lms.send('student.dropped', { email: 'STUDENT_2@example.edu' });
  expect((await members())[1]).toMatchObject({ ...NEWCOMER, role: 'student', dropped: true });
  await lms.send('student.enrolled', { ...NEWCOMER, email: 'new@example.edu' });
  expect(await members()).toMatchObject([
    {},
    { id: studentId, email: 'new@example.edu', dropped: false },
  ]);

  const audit = await administrator().all<AuditEntry>(
    `/courses/${room.id}/audit?subjectId=${studentId}`,
  );
  expect(audit.map(({ actorName, action }) => `${actorName} ${action}`)).toEqual(
    ['added', 'dropped', 'restored'].map((verb) => `LMS webhook member.${verb}`),
  );
  expect((await lms.log()).map(({ summary }) => summary)).toEqual([
    'Enrolled Student 2.',
    'Dropped Student 2.',
    'Enrolled Student 2.',
  ]);
});

test('an answer is taken as JSON, as text or as a file, from a student who has just joined too', async () => {
  const problems = [1, 2, 3].map((points) => ({ problem: SMALL_PROBLEM, points }));
  const { room, lms, setId } = await course({ problems });
  const { studentId } = (
    await lms.send('student.enrolled', { name: 'Student 2', studentNumber: 42 })
  ).body;
  const csv = 'weights,total\r\n7 3 2,2\r\n7 5,7\r\n12,19\r\n';
  const about = { studentNumber: '42', problemSetId: setId };
  for (const [index, form] of [{ answer: RIGHT }, { answer: csv }, { file: btoa(csv) }].entries()) {
    const { body } = await lms.send('answer.submitted', { ...about, ...form, position: index + 1 });
    expect(body).toMatchObject({ studentId, submission: { attempt: 1, score: 1 } });
  }
  expect(await room.pointsOf({ id: studentId })).toBe(6);
  for (const position of [undefined, 4]) {
    const { body } = await lms.send('answer.submitted', { ...about, answer: RIGHT, position });
    expect(body.detail).toContain('from 1 to 3');
  }
});

test("a student's limits hold, and a refused message can be sent again after an extension", async () => {
  const { lms, about } = await course({ maxAttempts: 1, feedback: 'none' });
  expect(
    (await lms.send('answer.submitted', { ...about, answer: 'weights,total\nx,y' })).body.code,
  ).toBe('unreadable');
  expect(
    (await lms.send('answer.submitted', { ...about, answer: ONE_SLIP })).body.submission,
  ).toMatchObject({ attempt: 1, grade: null, score: null });
  const second = () => lms.send('answer.submitted', { ...about, answer: RIGHT }, 'second');
  expect((await second()).body.code).toBe('no-attempts-left');
  expect((await lms.log())[0]).toMatchObject({ messageId: 'second', status: 'refused' });

  expect((await lms.send('extension.granted', { ...about, extraAttempts: 1 })).status).toBe(200);
  expect((await second()).body).toMatchObject({ repeat: false, submission: { attempt: 2 } });
  expect((await lms.log()).map(({ status }) => status)).toEqual([
    'applied',
    'applied',
    'applied',
    'refused',
  ]);

  await lms.send('student.dropped', about);
  expect((await lms.send('answer.submitted', { ...about, answer: RIGHT })).body.code).toBe(
    'dropped',
  );
});

test('an id is applied once, sent thirty times at once or again after things have moved on', async () => {
  const { room, lms, members, about } = await course({ dueAt: '2099-01-01' });
  const messages: [string, object][] = [
    ['student.enrolled', NEWCOMER],
    ['extension.granted', { ...about, dueAt: '2099-02-01' }],
    ['answer.submitted', { ...about, answer: RIGHT }],
  ];
  for (const [index, [type, data]] of messages.entries()) {
    const replies = await Promise.all(
      Array.from({ length: 30 }, () => lms.send(type, data, `m${index}`)),
    );
    expect(replies.map(({ body }) => body.repeat).sort()).toEqual([false, ...Array(29).fill(true)]);
  }
  const audit = await administrator().all<AuditEntry>(`/courses/${room.id}/audit`);
  expect(audit.filter(({ actorName }) => actorName === 'LMS webhook')).toHaveLength(3);

  await lms.send('student.dropped', NEWCOMER);
  await administrator().ok('DELETE', lms.path);
  const again = await (await Sender.of(room)).send('student.enrolled', NEWCOMER, 'm0');
  expect(again.body.repeat).toBe(true);
  expect((await members())[1]).toMatchObject({ dropped: true });
});

test('no message touches staff, another course, or a student it is not sure of', async () => {
  const { room, lms, members, about } = await course({ maxAttempts: 1 });
  const other = await homework(administrator(), { maxAttempts: 1 });
  await room.addMember('instructor', 'staff@example.edu');
  await lms.send('student.enrolled', NEWCOMER);
  const before = await members();
  const staff = { ...about, email: 'Staff@example.edu' };
  const refusals: [string, object, string][] = [
    ['student.dropped', staff, 'not-a-student'],
    ['student.enrolled', { name: 'Staff', email: staff.email }, 'not-a-student'],
    ['extension.granted', { ...staff, extraAttempts: 1 }, 'not-a-student'],
    ['answer.submitted', { ...staff, answer: RIGHT }, 'not-a-student'],
    ['student.enrolled', { name: 'Staff', email: 'a@example.edu', role: 'instructor' }, 'invalid'],
    ['student.dropped', { studentId: other.student.id }, 'unknown-student'],
    ['student.dropped', { email: 'member_@example.edu' }, 'unknown-student'],
    ['student.dropped', { email: '' }, 'invalid'],
    ['student.dropped', { email: about.email, studentNumber: '007' }, 'ambiguous-student'],
    ['student.enrolled', { ...NEWCOMER, studentNumber: '7' }, 'ambiguous-student'],
    [
      'extension.granted',
      { ...about, problemSetId: other.setId, extraAttempts: 1 },
      'unknown-problem-set',
    ],
    ['extension.granted', about, 'invalid'],
    [
      'answer.submitted',
      { ...about, problemSetId: await room.draft(), answer: RIGHT },
      'not-published',
    ],
    ['answer.submitted', about, 'invalid'],
    ['student.promoted', about, 'invalid'],
  ];
  for (const [type, data, code] of refusals) {
    expect([type, data, (await lms.send(type, data)).body.code]).toEqual([type, data, code]);
  }
  expect(await members()).toEqual(before);
});

test('the exact bytes must be signed, lately and with this secret, before they are parsed', async () => {
  const { lms, members } = await course();
  const stranger = await Sender.of(await Classroom.open(administrator()));
  const minutes = (count: number) => new Date(Date.now() + count * 60_000);
  const attempts: [string, Record<string, string>, RegExp][] = [
    ['{not json', {}, /webhook-id is missing/],
    [`${ENROLMENT} `, lms.sign(ENROLMENT), /No signature matches/],
    [ENROLMENT, stranger.sign(ENROLMENT), /No signature matches/],
    [ENROLMENT, { ...lms.sign(ENROLMENT), 'webhook-id': 'another' }, /No signature matches/],
    [ENROLMENT, { ...lms.sign(ENROLMENT), 'webhook-signature': 'v1' }, /No signature matches/],
    [ENROLMENT, lms.sign(ENROLMENT, 'old', minutes(-6)), /5 minutes/],
    [ENROLMENT, lms.sign(ENROLMENT, 'early', minutes(6)), /5 minutes/],
    [ENROLMENT, { ...lms.sign(ENROLMENT), 'webhook-timestamp': `${Date.now()}` }, /Unix seconds/],
    [ENROLMENT, lms.sign(ENROLMENT, 'a.1'), /full stops/],
  ];
  for (const [body, headers, reason] of attempts) {
    expect((await lms.post(body, headers)).body).toMatchObject({
      status: 401,
      detail: expect.stringMatching(reason),
    });
  }
  expect(await members()).toHaveLength(1);
  expect(await lms.log()).toEqual([]);
  expect(await administrator().ok('GET', lms.path)).toMatchObject({
    lastRejection: { reason: expect.any(String) },
  });

  for (const body of ['{not json', '']) expect((await lms.post(body)).body.code).toBe('bad-json');
  const spaced = `\uFEFF${JSON.stringify(JSON.parse(ENROLMENT), null, '\t')}\r\n`;
  const headers = lms.sign(spaced, 'spaced', minutes(-4));
  headers['webhook-signature'] = `v1a,AAAA ${headers['webhook-signature']}`;
  expect((await lms.post(spaced, headers)).status).toBe(200);
});

test('the secret is sealed, the one before it lasts its grace period, and removal ends both', async () => {
  const { room, lms: first } = await course();
  const second = await Sender.of(room);
  const statuses = (...senders: Sender[]) =>
    Promise.all(senders.map(async (lms) => (await lms.post(ENROLMENT)).status));
  expect(JSON.stringify(await site.sql('SELECT * FROM webhook_inboxes'))).not.toContain(
    second.secret.slice(6, 30),
  );
  expect(await statuses(first, second)).toEqual([200, 200]);
  await site.sql(`UPDATE webhook_inboxes SET previous_until = '2000-01-01' WHERE course_id = $1`, [
    room.id,
  ]);
  expect(await statuses(first, second)).toEqual([401, 200]);
  const third = await Sender.of(room, '?graceHours=0');
  expect(await statuses(second, third)).toEqual([401, 200]);
  await administrator().ok('DELETE', third.path);
  expect(await statuses(third)).toEqual([404]);
});
