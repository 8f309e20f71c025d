import { createHash, randomBytes } from 'node:crypto';
import { expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import type { MemberExport } from '#grading';
import { Classroom, ONE_SLIP, Person, RIGHT, homework, table } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sitExams } from '../support/exams.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { loginFields } from '../support/lms/launches.js';
import { untilBlocked } from '../support/locks.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { tablesWith } from '../support/tables-with.js';
import { receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const { site, administrator, linked } = sharedCampus();
const { receiverFor } = receivers();

const pathOf = (room: Classroom, { id }: { id: string }) => `/courses/${room.id}/members/${id}`;
const exportOf = (caller: Client, room: Classroom, member: { id: string }) =>
  caller.ok<MemberExport>('GET', `${pathOf(room, member)}/export`);
const erase = (room: Classroom, member: { id: string }, name: string) =>
  administrator().post(`${pathOf(room, member)}/erase`, { name });
const auditOf = (room: Classroom) => administrator().all<AuditEntry>(`/courses/${room.id}/audit`);

/** A student who has left a mark wherever one can, beside a classmate who has too. */
async function busyCourse(tag: string) {
  const campus = await linked('canvas');
  const { room } = campus;
  const staff = administrator();
  const [receiver, sender] = [await receiverFor(room), await Sender.of(room)];
  const { setId, link, ...classmate } = await campus.homework({ maxAttempts: 5 });
  const inLms = { name: `Launched ${tag}`, email: `lms-${tag}@example.edu` };
  const user = campus.lms.enrol(campus.course, 'student', inLms);
  const student = await campus.enter({ user, link });
  const { id: variantId } = await student.firstVariant(setId);
  const person = { name: `Erasable ${tag}`, email: `new-${tag}@example.edu` };
  const before = { name: `Former ${tag}`, email: `old-${tag}@example.edu` };
  const studentNumber = `number-${tag}`;
  await staff.ok('PATCH', pathOf(room, student), { ...before, studentNumber });
  await staff.ok('PATCH', pathOf(room, student), { email: person.email });
  const header = 'Name,Email,Student Number\n';
  const roster = (row: string) => `${header}Classmate ${tag},${classmate.user.email},\n${row}`;
  await staff.ok('POST', `/courses/${room.id}/roster?dropMissing=true`, roster(''));
  await staff.ok(
    'POST',
    `/courses/${room.id}/roster`,
    roster(`${person.name},${person.email},${studentNumber}`),
  );
  await room.linkFor(student.id);
  const path = `${pathOf(room, student)}/tokens`;
  const own = new Client(staff.url, (await staff.ok<{ token: string }>('POST', path)).token);

  for (const [client, id, text] of [
    [classmate.student, classmate.variantId, 'of the classmate'],
    [own, variantId, `words-${tag}`],
  ] as const) {
    const sent = await client.post<{ id: string }>(`/variants/${id}/submissions`, ONE_SLIP, {
      'idempotency-key': text.replaceAll(' ', '-'),
    });
    await client.ok('POST', `/submissions/${sent.body.id}/reviews`, { message: text });
    await client.ok('PUT', `/variants/${id}/draft`, { rows: [{ weights: text }] });
  }
  await applyRegrade(staff, await previewRegrade(staff, setId, { carriedCredit: 0.5 }), false);
  await staff.ok('PUT', `/variants/${variantId}/override`, { score: 0.9, reason: `why-${tag}` });
  const about = { studentNumber, problemSetId: setId };
  await sender.send('extension.granted', { ...about, extraAttempts: 1, reason: `ill-${tag}` });
  await sender.send(
    'answer.submitted',
    { ...about, answer: table(3, 8, 20) },
    `hand-in-${studentNumber}`,
  );
  const enrol = () => sender.send('student.enrolled', { ...person, studentNumber }, 'enrol-1');
  await enrol();
  await new Client(staff.url).post('/session', { email: person.email, password: 'no password' });
  const login = new URLSearchParams(loginFields(campus.lms, { course: campus.course, user, link }));
  await fetch(`${campus.lms.installed.loginUrl}?${login}`, { redirect: 'manual' });
  await campus.status(setId, student, 'sent');
  await campus.status(setId, classmate.student, 'sent');
  await receiver.settled();

  const answers = await own.all<{ id: string }>(`/variants/${variantId}/submissions`);
  const traces = [
    ...[student.id, variantId, ...answers.map(({ id }) => id), user.sub],
    ...[person, before, inLms, { studentNumber }].flatMap((given) => Object.values(given)),
    ...['words', 'why', 'ill'].map((word) => `${word}-${tag}`),
    createHash('sha256').update(person.email).digest('hex'),
  ];
  return { room, student, own, person, classmate: classmate.student, traces, enrol };
}

test("an instructor's export holds all about the student, and nothing of a classmate", async () => {
  const { room, student, own, person, classmate } = await busyCourse('one');
  const reply = await administrator().get<MemberExport>(`${pathOf(room, student)}/export`);
  expect(reply.headers.get('content-disposition')).toContain('Erasable-one-data.json');
  expect(reply.body).toMatchObject({
    member: { id: student.id, ...person },
    problemSets: [{ points: 9 }],
    extensions: [{ extraAttempts: 1, reason: 'ill-one' }],
    links: [{ purpose: 'student' }],
    lmsUsers: [{ enrolments: [{ scores: [{ status: 'sent' }] }] }],
    regradeMoves: [{ before: 8.33 }],
    reviews: [{ message: 'words-one' }],
    variants: [
      { solution: { optimum: '19' }, draft: { answer: { rows: [{ weights: 'words-one' }] } } },
    ],
    submissions: [
      { idempotencyKeys: ['words-one'], pastGrades: [{ grade: { score: 0.8333 } }] },
      { attempt: 2 },
    ],
  });
  const { submissions, auditEntries, webhookEvents, webhookMessages } = reply.body;
  expect(Buffer.from(submissions[0].body, 'base64').toString()).toBe(JSON.stringify(ONE_SLIP));
  expect(auditEntries.map(({ action }) => action)).toEqual(
    expect.arrayContaining(['roster.imported', 'submission.relayed', 'member.exported']),
  );
  expect(webhookEvents).toContainEqual(expect.objectContaining({ type: 'grade.changed' }));
  expect(webhookMessages).toHaveLength(3);
  expect(reply.text).not.toMatch(new RegExp(`classmate|${classmate.id}|stm_|hash`, 'i'));
  expect(JSON.stringify(await exportOf(own, room, student))).not.toContain('ill-one');
});

test("a student's own export tells no more than the feedback level and the release allow", async () => {
  const { room, student, setId, variantId } = await homework(administrator(), { feedback: 'none' });
  const receiver = await receiverFor(room);
  await student.submit(variantId, ONE_SLIP);
  await applyRegrade(
    administrator(),
    await previewRegrade(administrator(), setId, { carriedCredit: 0.5 }),
    false,
  );
  await administrator().ok('PUT', `/variants/${variantId}/override`, {
    score: 0.77,
    reason: 'Kind',
  });
  await room.published({ opensAt: '2099-01-01T00:00' });
  await receiver.settled();

  const hidden = await exportOf(student, room, student);
  expect(hidden).toMatchObject({
    variants: [{ id: variantId, solution: null }],
    submissions: [{ grade: null, text: JSON.stringify(ONE_SLIP), pastGrades: [{ grade: null }] }],
  });
  const telling =
    /"(score|earned|before|after)":\d|\b0\.77\b|\b7\.7\b|Kind|verdict|optimum|"grade\./;
  expect(JSON.stringify(hidden)).not.toMatch(telling);
  expect((await exportOf(administrator(), room, student)).variants).toHaveLength(2);

  const change = (policy: object) => administrator().ok('PATCH', `/problem-sets/${setId}`, policy);
  await change({ feedback: 'score' });
  const scored = await exportOf(student, room, student);
  expect(scored.variants).toMatchObject([{ score: 0.77, solution: null }]);
  expect(JSON.stringify(scored)).not.toContain('verdict');
  await change({ dueAt: '2020-01-01T00:00', solutionsAt: '2020-01-02T00:00' });
  expect((await exportOf(student, room, student)).variants[0].solution?.optimum).toBe('19');
});

test('an export holds every answer, and bytes that are no text', async () => {
  const { room, student, variantId } = await homework(administrator());
  for (let total = 1; total <= 45; total++) await student.submit(variantId, table(2, 7, total));
  const bytes = randomBytes(2_000_000);
  await site.sql('UPDATE submissions SET body = $1 WHERE variant_id = $2 AND attempt = 45', [
    bytes,
    variantId,
  ]);
  const { submissions } = await exportOf(student, room, student);
  expect(submissions).toHaveLength(45);
  expect(Buffer.from(submissions[44].body, 'base64').equals(bytes)).toBe(true);
});

test('erasing leaves no trace in any table, and all of a classmate', async () => {
  const { room, student, own, person, classmate, traces, enrol } = await busyCourse('two');
  expect(await tablesWith(site, traces)).toEqual(
    expect.arrayContaining(
      `audit_entries drafts extensions idempotency_keys links lti_logins lti_users members
      password_throttles past_grades regrade_moves reviews set_grades submissions tokens
      variants webhook_deliveries webhook_receipts`.split(/\s+/),
    ),
  );
  const ofClassmate = async () => {
    const { auditEntries, ...rest } = await exportOf(administrator(), room, classmate);
    const kept = auditEntries.filter(({ action }) => action !== 'member.exported');
    return { ...rest, kept, exportedAt: null };
  };
  const before = await ofClassmate();

  const reply = await erase(room, student, ` ${person.name.toUpperCase()}`);
  expect(reply.body).toEqual({ variants: 1, submissions: 2 });
  expect((await auditOf(room)).at(-1)).toMatchObject({
    action: 'member.erased',
    details: reply.body,
  });
  expect((await enrol()).body).toMatchObject({ repeat: true });
  expect(await tablesWith(site, traces)).toEqual([]);
  expect((await own.get('/me')).status).toBe(401);
  expect(await ofClassmate()).toEqual(before);
});

test("a namesake's entries stay, and what a former assistant did stays without their name", async () => {
  const { room, student, variantId } = await homework(administrator());
  const twins = (first: string) =>
    `Name,Email,Student Number\nTwin,${first},901\nTwin,${first}.two,902`;
  for (const email of ['twin@old.example.edu', 'twin@new.example.edu']) {
    await administrator().ok('POST', `/courses/${room.id}/roster`, twins(email));
  }
  const members = await administrator().all<{ id: string; studentNumber: string }>(
    `/courses/${room.id}/members`,
  );
  await erase(room, members.filter(({ studentNumber }) => studentNumber === '901')[0], 'Twin');
  expect((await auditOf(room)).at(-2)?.details.changedStudents).toMatchObject([
    { name: 'Twin', changes: [{ to: 'twin@new.example.edu.two' }] },
  ]);

  const assistant = await room.add('assistant');
  await administrator().ok('PATCH', pathOf(room, assistant), { name: 'Once Assistant' });
  const sent = await student.submit(variantId, ONE_SLIP);
  const review = await student.ok<{ id: string }>('POST', `/submissions/${sent.body.id}/reviews`, {
    message: 'Why?',
  });
  await assistant.ok('POST', `/courses/${room.id}/reviews/${review.id}/answer`, {
    message: 'So.',
    score: 1,
  });
  expect((await erase(room, assistant, 'Once Assistant')).body.code).toBe('not-a-student');
  await administrator().ok('PATCH', pathOf(room, assistant), { role: 'student' });
  expect((await erase(room, assistant, 'Once Assistant')).status).toBe(200);
  expect(await tablesWith(site, [assistant.id, 'Once Assistant'])).toEqual([]);
  expect(await auditOf(room)).toContainEqual(
    expect.objectContaining({ action: 'grade.overridden' }),
  );
  expect(await room.pointsOf(student)).toBe(10);
});

test('an answer that races the erasure is refused, while a classmate hands in', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  const classmate = await room.add();
  const theirs = await classmate.firstVariant(setId);
  const holder = await site.connect();
  await holder.query('BEGIN');
  await holder.query('SELECT FROM members WHERE id = $1 FOR KEY SHARE', [student.id]);
  const erasing = erase(room, student, 'Member 1');
  await untilBlocked(site);
  const late = student.submit(variantId, RIGHT);
  await untilBlocked(site, 2);
  expect((await classmate.submit(theirs.id, RIGHT)).status).toBe(201);
  await holder.end();
  expect([(await erasing).status, (await late).status]).toEqual([200, 404]);
  expect(await tablesWith(site, [student.id, variantId])).toEqual([]);
});

test('nothing is erased without the name, through another course, or in the demo', async () => {
  const { room, student } = await homework(administrator());
  expect((await erase(room, student, 'Member 2')).body.issues).toMatchObject([{ path: 'name' }]);
  expect((await administrator().post(`${pathOf(room, student)}/erase`, {})).status).toBe(422);
  expect((await erase(await Classroom.open(administrator()), student, 'Member 1')).status).toBe(
    404,
  );
  await site.sql('UPDATE courses SET is_demo = true WHERE id = $1', [room.id]);
  expect((await erase(room, student, 'Member 1')).body.code).toBe('demo');
  expect((await student.get('/me')).status).toBe(200);
});

test('what quizzes and exams store is exported, and erased, also from the answers that a student once entered', async () => {
  const room = await Classroom.open(administrator());
  const [student, classmate] = [await room.add('assistant'), await room.add()];
  const name = 'Quillon Vexley';
  await administrator().ok('PATCH', pathOf(room, student), { name });
  const { id: entered } = await classmate.firstVariant(await room.published());
  await student.ok('PUT', `/variants/${entered}/entry`, RIGHT);
  await administrator().ok('PATCH', pathOf(room, student), { role: 'student' });
  const { token } = await administrator().ok('POST', `${pathOf(room, student)}/tokens`);
  const demoted = new Person(student.url, token, student.id);
  await sitExams(room, demoted);

  const exported = await exportOf(administrator(), room, student);
  expect(exported).toMatchObject({
    problemSets: [{}, { terms: { clock: { extraMinutes: 5 } } }, { excused: true }],
    extensions: [{ startedAt: expect.any(String), sectionDueAt: expect.any(String) }],
    submissions: [{ enteredBy: 'Administrator' }],
  });
  expect(exported.variants.filter(({ draft }) => draft.answer)).toHaveLength(1);
  // The exam has not been released.
  expect(await exportOf(demoted, room, student)).toMatchObject({
    problemSets: [{}, {}],
    submissions: [],
  });

  expect((await erase(room, student, name)).status).toBe(200);
  expect(await tablesWith(site, [student.id, name])).toEqual([]);
  expect(await room.pointsOf(classmate)).toBe(10);
});
