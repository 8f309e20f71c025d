import { describe, expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import type { Variant } from '#courses';
import type { Gradebook, Insights, ScoreImport, SetWork, Submission } from '#grading';
import type { Lookalike } from '#lms';
import {
  Classroom,
  ONE_SLIP,
  type Person,
  RIGHT,
  SMALL_PROBLEM,
  homework,
  table,
} from '../support/classroom.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { passTime } from '../support/quizzes.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { until } from '../support/until.js';
import { receivers } from '../support/webhook-receiver.js';

const { site, administrator, connect, linked } = sharedCampus();
const { receiverFor } = receivers();

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
const staff = <Body>(method: string, path: string, body?: unknown) =>
  administrator().ok<Body>(method, path, body);
const enter = (variantId: string, answer: object) =>
  staff<Submission>('PUT', `/variants/${variantId}/entry`, answer);
const variantsOf = (setId: string, { id }: { id: string }) =>
  administrator().all<Variant>(`/problem-sets/${setId}/variants?studentId=${id}`);
const gradebookOf = ({ id }: Classroom) => staff<Gradebook>('GET', `/courses/${id}/gradebook`);
const workOf = (room: Classroom, student: Person) =>
  student.all<SetWork>(`/courses/${room.id}/members/${student.id}/work`);
const gradeAudit = async ({ id }: Classroom) =>
  (await administrator().all<AuditEntry>(`/courses/${id}/audit`)).filter(({ action }) =>
    action.startsWith('grade.'),
  );

describe('a paper-only set', () => {
  test('shows a student nothing until it is released, and never takes their answer', async () => {
    const room = await Classroom.open(administrator());
    const [student, absent] = [await room.add(), await room.add()];
    const setId = await room.published({
      paperOnly: true,
      solutionsAt: inDays(-1),
      instructions: 'Use Huffman.',
    });
    const [[{ id }], [unsat]] = [await variantsOf(setId, student), await variantsOf(setId, absent)];
    const entered = await enter(id, ONE_SLIP);
    const statuses = (person: Person, variantId: string) =>
      Promise.all(
        [
          ...['', '/variants'].map((part) => `/problem-sets/${setId}${part}`),
          ...['', '/pictures', '/solution', '/submissions', '/draft'].map(
            (part) => `/variants/${variantId}${part}`,
          ),
          ...['', '/file', '/reading'].map((part) => `/submissions/${entered.id}${part}`),
        ].map(async (path) => (await person.get(path)).status),
      ).then((found) => [...new Set(found)]);
    const exported = async (person: Person) =>
      (await person.get(`/courses/${room.id}/members/${person.id}/export`)).body;

    expect(await statuses(student, id)).toEqual([404]);
    expect((await student.submit(id, RIGHT)).status).toBe(404);
    expect((await student.post(`/variants/${id}/reading`, RIGHT)).status).toBe(404);
    expect(await student.all(`/courses/${room.id}/problem-sets`)).toEqual([]);
    expect(await exported(student)).toMatchObject({
      problemSets: [],
      variants: [],
      submissions: [],
    });

    await staff('PUT', `/problem-sets/${setId}/release`);
    expect(await statuses(student, id)).toEqual([200]);
    expect(await student.ok('GET', `/submissions/${entered.id}`)).toMatchObject({ score: 0.8333 });
    expect(await workOf(room, student)).toMatchObject([
      { points: 8.33, terms: { paperOnly: true, phase: 'closed' } },
    ]);
    expect((await student.refused(id, RIGHT)).body.code).toBe('paper-only');
    // Whoever missed the exam can still sit it.
    expect(await statuses(absent, unsat.id)).toEqual([404]);
    expect(await exported(absent)).toMatchObject({
      problemSets: [{ instructions: null, problems: [] }],
      variants: [],
    });

    await staff('DELETE', `/problem-sets/${setId}/release`);
    expect(await statuses(student, id)).toEqual([404]);
    expect(await workOf(room, student)).toEqual([]);
  });

  test('stays paper-only in a file and a copy, has no dates, and cannot be one that was seen', async () => {
    const { room, setId: seenId } = await homework(administrator());
    const patch = async (id: string, body: object) =>
      (await administrator().send('PATCH', `/problem-sets/${id}`, body)).body;
    expect(await patch(seenId, { paperOnly: true })).toMatchObject({ code: 'already-seen' });
    const setId = await room.published();
    expect(await patch(setId, { paperOnly: true })).toMatchObject({ paperOnly: true });
    expect(await patch(setId, { dueAt: inDays(1) })).toMatchObject({ issues: [{ path: 'dueAt' }] });

    await staff('PUT', `/problem-sets/${setId}/release`);
    const file = await staff('GET', `/problem-sets/${setId}/export`);
    for (const made of [
      await staff('POST', `/problem-sets/${setId}/copy`, {}),
      await staff('POST', `/courses/${room.id}/problem-sets/import`, file),
      await staff('POST', `/problem-sets/${setId}/unpublish`),
    ]) {
      expect(made).toMatchObject({ paperOnly: true, released: false });
    }
  });
});

describe('an answer that staff enter', () => {
  test('is never late, costs no attempt, and is corrected by entering it again', async () => {
    const { room, student, setId, variantId } = await homework(administrator(), {
      maxAttempts: 1,
      dueAt: inDays(-1),
      lateCredit: [{ credit: 0.5 }],
    });
    const assistant = await room.add('assistant');
    const first = await assistant.ok<Submission>('PUT', `/variants/${variantId}/entry`, RIGHT);
    expect(first).toMatchObject({ attempt: 1, score: 1, late: false, enteredBy: 'Member 2' });
    await student.ok('POST', `/submissions/${first.id}/reviews`, { message: 'Not what I wrote' });

    // The lower score counts although the best attempt does, because it replaces the first.
    const second = await enter(variantId, ONE_SLIP);
    expect((await enter(variantId, ONE_SLIP)).id).toBe(second.id);
    const unreadable = { rows: [{ weights: '7 3 2', total: '5 (or 6)' }] };
    const refused = await administrator().send('PUT', `/variants/${variantId}/entry`, unreadable);
    expect(refused.body).toMatchObject({ status: 422, issues: [{ row: 1, column: 'total' }] });
    await staff('PATCH', `/problem-sets/${setId}`, { dueAt: inDays(-2) });
    expect(await student.all(`/variants/${variantId}/submissions`)).toMatchObject([
      { id: second.id, attempt: 1, credit: 1, receivedAt: first.receivedAt },
    ]);
    expect(await student.all(`/courses/${room.id}/reviews`)).toMatchObject([
      { submissionId: second.id },
    ]);
    expect((await gradebookOf(room)).students[0].sets).toMatchObject([
      { points: 8.33, late: false },
    ]);
    expect(await gradeAudit(room)).toMatchObject([
      { action: 'grade.entered', actorId: assistant.id, subjectId: student.id },
      { action: 'grade.entry_corrected', details: { changes: { score: { from: 1, to: 0.8333 } } } },
    ]);
    expect((await student.submit(variantId, RIGHT)).body).toMatchObject({ attempt: 2, score: 0.5 });
  });

  test('is regraded like any other, and can be removed', async () => {
    const { room, student, setId, variantId } = await homework(administrator());
    await enter(variantId, ONE_SLIP);
    const regrade = await previewRegrade(administrator(), setId, { carriedCredit: 0 });
    await applyRegrade(administrator(), regrade, false);
    expect(await room.pointsOf(student)).toBeLessThan(8.33);
    await staff('DELETE', `/variants/${variantId}/entry`);
    expect(await workOf(room, student)).toMatchObject([
      { points: null, problems: [{ attempts: 0, score: null }] },
    ]);

    await enter(variantId, RIGHT);
    const own = (await student.submit(variantId, ONE_SLIP)).body;
    await staff('DELETE', `/variants/${variantId}/entry`);
    expect((await student.firstVariant(setId)).score).toBe(own.score);
    await student.submit(variantId, RIGHT);
    expect(await student.all(`/variants/${variantId}/submissions`)).toMatchObject([
      { id: own.id, attempt: 1 },
      { attempt: 2 },
    ]);
  });
});

test('scores are imported from the filled-in template, all or nothing', async () => {
  const room = await Classroom.open(administrator());
  const [one, two] = [await room.add(), await room.add()];
  const problems = [10, 3].map((points) => ({ problem: SMALL_PROBLEM, points }));
  const setId = await room.published({ problems });
  const [lateJoiner, absent] = [await room.add(), await room.add()];
  await two.submit((await two.firstVariant(setId)).id, ONE_SLIP);
  const path = `/problem-sets/${setId}/scores`;
  const template = (await administrator().get(`${path}/template`)).text.trim().split('\r\n');
  expect(template[0]).toMatch(/Problem 1 \(out of 10\),Problem 2 \(out of 3\)$/);
  const filled = (...cells: string[]) =>
    template
      .map((line, row) => line.replaceAll(',', ';').replace(/;;$/, `;${cells[row - 1]}`))
      .join('\n');
  const points = async () => (await gradebookOf(room)).students.map(({ sets }) => sets[0].points);

  const bad = `${filled('7,5;1', '9;', '0;4', 'abs;')}\nNobody;;;;;1;1\nMember 1;;;;;;2`;
  const preview = await staff<ScoreImport>('POST', `${path}?dryRun`, bad);
  expect(
    preview.rows.map(({ errors, warnings }) => [...errors, ...warnings].map(({ code }) => code)),
  ).toEqual([[], ['replaces'], ['bad-points'], ['absent'], ['unknown-student'], ['duplicate']]);
  expect((await administrator().post(path, bad)).body).toMatchObject({
    status: 422,
    issues: [{ path: 'Line 4' }, { path: 'Line 6' }, { path: 'Line 7' }],
  });
  expect(await points()).toEqual([null, 8.33, null, null]);

  const good = filled('7,5;1', '8,33;', '0;', ';');
  expect(await staff('POST', `${path}?reason=Midterm`, good)).toMatchObject({
    imported: true,
    unscored: [{ studentId: absent.id }],
  });
  expect(await points()).toEqual([8.5, 8.33, 0, null]);
  expect((await one.firstVariant(setId)).override).toEqual({ score: 0.75, reason: 'Midterm' });
  expect((await two.firstVariant(setId)).override).toBeNull();

  // The gradebook's own file reads back as it is, and so changes nothing.
  const exported = await administrator().get(
    `/courses/${room.id}/gradebook?format=csv&columns=problems`,
  );
  await staff('POST', path, exported.text);
  expect(await gradeAudit(room)).toMatchObject([
    { subjectId: one.id, details: { changes: { 'problem 1': { from: null, to: 7.5 } } } },
    { subjectId: lateJoiner.id, action: 'grade.imported', actorName: 'Administrator' },
  ]);
  const [{ at }] = await gradeAudit(room);
  expect(Math.abs(Date.parse(at) - Date.now())).toBeLessThan(10 * 60_000);
});

test('with pools, the template says which problems a student has, and others take no points', async () => {
  const room = await Classroom.open(administrator());
  const ids = await room.addStudents(6);
  const pooled = { problem: SMALL_PROBLEM, points: 10, pool: { name: 'A', pick: 1 } };
  const setId = await room.published({ paperOnly: true, problems: [pooled, pooled] });
  const path = `/problem-sets/${setId}/scores`;
  const { text } = await administrator().get(`${path}/template`);
  const filled = text.replaceAll(',,n/a\r', ',7,n/a\r').replaceAll(',n/a,\r', ',n/a,7\r');

  const everywhere = await administrator().post(path, filled.replaceAll('n/a', '0'));
  expect(everywhere.body.issues.map(({ code }) => code)).toEqual(ids.map(() => 'not-given'));
  await staff('POST', path, filled);
  expect((await gradebookOf(room)).students.map(({ points }) => points)).toEqual(ids.map(() => 7));
});

test.each(['before', 'after'])(
  'a student whose LMS entry came %s the printing keeps their paper, and gets no second clock, when the two are merged',
  async (when) => {
    const campus = await connect('moodle');
    const room = await Classroom.open(administrator());
    const listed = await room.add();
    const sectionDates = { items: [{ section: 'A', dueAt: inDays(2) }] };
    const quizId = await room.published({ timeLimitMinutes: 30 });
    await staff('PUT', `/problem-sets/${quizId}/section-dates`, sectionDates);
    await campus.linkByCode(room);
    const user = campus.lms.enrol(campus.course, 'student', {
      name: 'Nickname',
      email: 'member1@example.edu',
    });
    const link = await campus.deepLink(quizId);
    if (when === 'before') await campus.enter({ link, user });
    const examId = await room.published({ paperOnly: true, problems: [{ kind: 'huffman-table' }] });
    const launched = await campus.enter({ link, user });
    const [printed] = await variantsOf(examId, listed);
    const { answer } = await staff<{ answer: object }>('GET', `/variants/${printed.id}/solution`);
    await staff('PATCH', `/courses/${room.id}/members/${launched.id}`, { section: 'A' });
    await listed.ok('POST', `/problem-sets/${quizId}/start`);

    const path = `/courses/${room.id}/lms/lookalikes`;
    const [{ id }] = await administrator().all<Lookalike>(path);
    const merge = () => administrator().send('PUT', `${path}/${id}`, { same: true });
    expect((await merge()).body.code).toBe('still-running');
    await passTime(site, quizId, 31 * 60);
    expect((await merge()).status).toBe(204);

    expect(await launched.ok('GET', `/problem-sets/${quizId}/clock`)).toMatchObject({
      phase: 'closed',
    });
    const [current] = await variantsOf(examId, launched);
    const copyId = when === 'before' ? current.earlierVariantIds[0] : current.id;
    expect(await enter(copyId, answer)).toMatchObject({ score: 1 });
    expect(await variantsOf(examId, launched)).toMatchObject([{ id: current.id, score: 1 }]);
  },
);

test('an excused set counts nowhere until the excuse is taken back', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  const other = await room.published({ title: 'Homework 2' });
  await student.submit((await student.firstVariant(other)).id, RIGHT);
  await student.submit(variantId, table(2, 9, 21));
  const receiver = await receiverFor(room, ['grade.changed']);
  const excuse = `/problem-sets/${setId}/excuses/${student.id}`;
  await staff('PUT', excuse, { reason: 'Ill' });
  await staff('PUT', excuse, {});
  await student.submit(variantId, RIGHT);

  expect((await gradebookOf(room)).students).toMatchObject([
    { points: 10, possible: 10, sets: [{ excused: true, points: null }, { excused: false }] },
  ]);
  const lastLine = async (query: string) =>
    (await administrator().get(`/courses/${room.id}/gradebook?missing=zero&format=${query}`)).text
      .trim()
      .split('\r\n')
      .at(-1);
  expect(await lastLine('csv')).toMatch(/,Excused,10,10,10$/);
  expect(await lastLine('csv&values=percent')).toMatch(/,Excused,100,100$/);
  expect(await lastLine('canvas&columns=problems')).toMatch(/,EX,10$/);
  expect(await lastLine('moodle')).toMatch(/Member 1,,10$/);
  expect((await workOf(room, student))[0]).toMatchObject({ excused: true, points: null });
  expect(await staff('GET', `/problem-sets/${setId}/insights`)).toMatchObject({
    students: 0,
    attempted: 0,
  });

  await staff('DELETE', excuse);
  expect((await gradebookOf(room)).students).toMatchObject([{ points: 20, possible: 20 }]);
  const lateJoiner = await room.add();
  await staff('PUT', `/problem-sets/${setId}/excuses/${lateJoiner.id}`, {});
  expect((await gradebookOf(room)).students[1]).toMatchObject({ possible: 10 });
  await staff('DELETE', `/problem-sets/${setId}/excuses/${lateJoiner.id}`);
  expect(await receiver.settled()).toMatchObject([
    { data: { excused: true, points: null, possible: 10, version: 2 } },
    { data: { excused: false, points: 10, version: 3 } },
    { data: { excused: true, points: null, possible: 10, version: 1 } },
    { data: { excused: false, points: null, version: 2 } },
  ]);
  expect((await gradeAudit(room)).slice(0, 2)).toMatchObject([
    { action: 'grade.excused', details: { reason: 'Ill' } },
    { action: 'grade.excuse_removed' },
  ]);
});

test('each count in the insights leads to its students and their answers', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  const other = await room.add();
  const { id: submissionId } = (await student.submit(variantId, ONE_SLIP)).body;
  await student.submit(variantId, RIGHT);
  await other.submit((await other.firstVariant(setId)).id, table(2, 7, 18));
  const path = `/problem-sets/${setId}/insights`;
  const who = (query: string) => administrator().all(`${path}/problems/1/students?${query}`);

  const [{ misconceptions }] = (await staff<Insights>('GET', path)).problems;
  expect(misconceptions.length).toBeGreaterThan(0);
  for (const { code, students } of misconceptions) {
    expect(await who(`code=${code}`)).toHaveLength(students);
  }
  expect(await who('row=2')).toEqual([
    { studentId: student.id, name: 'Member 1', variantId, submissionId, score: 0.8333 },
  ]);
  expect(await who('row=3')).toMatchObject([{ studentId: other.id }]);
  expect(await who('row=2&attempt=last')).toEqual([]);
});

test('the LMS gets a paper score on release, and loses it on an excuse', async () => {
  const campus = await linked('canvas');
  const setId = await campus.room.published({ paperOnly: true });
  const link = await campus.deepLink(setId);
  const [column] = campus.course.columns.slice(-1);
  const user = campus.lms.enrol(campus.course, 'student');
  const student = await campus.enter({ user, link });
  const arrives = (score: number | null) =>
    until(`${score} in the LMS`, () => column.results.get(user.sub)?.score === score);

  await enter((await variantsOf(setId, student))[0].id, RIGHT);
  await campus.status(setId, student, 'held', /not released/);
  expect(column.results.size).toBe(0);
  await staff('PUT', `/problem-sets/${setId}/release`);
  await arrives(10);
  await staff('PUT', `/problem-sets/${setId}/excuses/${student.id}`, {});
  await arrives(null);
  await staff('DELETE', `/problem-sets/${setId}/excuses/${student.id}`);
  await arrives(10);
});

test('Canvas is not told that an entered answer came after the deadline', async () => {
  const campus = await linked('canvas');
  const dueAt = inDays(-1);
  const { setId, student, variantId } = await campus.homework({ dueAt });
  await enter(variantId, RIGHT);
  await campus.status(setId, student, 'sent');
  const sent = campus.lms.calls.filter(({ path }) => path.endsWith('/scores'));
  expect(sent.map(({ body }) => JSON.parse(body))).toMatchObject([
    { submission: { submittedAt: dueAt } },
  ]);
});
