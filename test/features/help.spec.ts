import { request as httpRequest } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import type { Variant } from '#courses';
import type { Example, Help, HelpTaken } from '#grading';
import { Classroom, ONE_SLIP, type Person, RIGHT, homework } from '../support/classroom.js';
import { correct } from '../support/corrections.js';
import { ALL_ROWS, WIDE, homeworkWithNewNumbers } from '../support/new-numbers.js';
import { draftsHandedIn, inMinutes, passTime } from '../support/quizzes.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();

const BLANK = { rows: [] };
const PAID = { help: 'steps', helpCost: 0.1 };
const TYPES = ['check', 'rule', 'look', 'step'];

function ask(student: Person, variantId: string, type: string, answer = {}, more = {}) {
  const row = type === 'check' ? 1 : undefined;
  const body = { type, row, answer: { ...BLANK, ...answer }, maxCost: 1, ...more };
  return student.post<Help & { code?: string }>(`/variants/${variantId}/help`, body);
}

/** For each type of help, "given" or the code of its refusal. */
async function outcomes(student: Person, variantId: string) {
  const found = [];
  for (const type of TYPES) {
    const { status, body } = await ask(student, variantId, type, ONE_SLIP);
    found.push(status === 200 ? 'given' : (body.code ?? status));
  }
  return found;
}

const all = (code: string) => TYPES.map(() => code);
const exampleOf = (student: Person, id: string) => student.get<Example>(`/variants/${id}/example`);
const compare = (student: Person, id: string, answer: object) =>
  student.post<{ code?: string }>(`/variants/${id}/comparison`, { answer });
const edit = (setId: string, changes: object) =>
  administrator().ok('PATCH', `/problem-sets/${setId}`, changes);

test('a practice set checks a row and gives each hint, free and unrecorded', async () => {
  const { student, variantId } = await homework(administrator(), { practice: true });
  const check = async (row: number) =>
    (await ask(student, variantId, 'check', ONE_SLIP, { row, maxCost: 0 })).body.check.verdict;
  expect([await check(1), await check(2), await check(3)]).toEqual(['correct', 'wrong', 'carried']);

  const { body: look } = await ask(student, variantId, 'look', ONE_SLIP);
  expect(look).toMatchObject({ hint: { about: 'mistake', row: 2 }, cost: 0 });
  expect(look.hint.change).toBeUndefined();
  expect((await ask(student, variantId, 'step', ONE_SLIP)).body.hint.change).toEqual({
    action: 'write',
    cells: { weights: '5 7', total: '7' },
  });
  expect((await ask(student, variantId, 'step')).body.hint).toMatchObject({
    about: 'next',
    row: 1,
  });
  expect((await ask(student, variantId, 'look', RIGHT)).body.hint.about).toBe('done');
  expect(await student.all(`/variants/${variantId}/help`)).toEqual([]);
  expect((await compare(student, variantId, ONE_SLIP)).body).toMatchObject({
    otherChoiceAt: null,
    parting: { about: 'mistake', row: 2 },
  });
});

describe('what a set allows', () => {
  test('each level gives its own help and no more', async () => {
    const { student, setId, variantId } = await homework(administrator());
    const no = 'help-not-allowed';
    expect(await outcomes(student, variantId)).toEqual(all(no));
    await edit(setId, { help: 'checks' });
    expect(await outcomes(student, variantId)).toEqual(['given', no, no, no]);
    await edit(setId, { help: 'hints' });
    expect(await outcomes(student, variantId)).toEqual(['given', 'given', 'given', no]);
    expect((await student.firstVariant(setId)).help.types).toEqual(['check', 'rule', 'look']);
    expect((await compare(student, variantId, ONE_SLIP)).status).toBe(404);

    await edit(setId, { feedback: 'first-wrong-row' });
    const { body } = await ask(student, variantId, 'check', ONE_SLIP, { row: 3 });
    expect(body.check).toMatchObject({ verdict: 'not-checked', cells: {} });
  });

  test.each([
    { help: 'checks', feedback: 'score' },
    { help: 'checks', feedback: 'none' },
    { help: 'steps', paperOnly: true },
    { help: 'steps', practice: true },
    { helpCost: 0.1 },
  ])('%j is refused', async (settings) => {
    const { id } = await Classroom.open(administrator());
    const set = { title: 'Set', problems: [WIDE], ...settings };
    const { status, text } = await administrator().post(`/courses/${id}/problem-sets`, set);
    expect([status, text]).toEqual([422, expect.stringMatching(/"path":"help/)]);
  });

  test('help ends with the attempts, the deadline and the course', async () => {
    const { room, student, setId, variantId } = await homework(administrator(), {
      ...PAID,
      maxAttempts: 1,
    });
    await student.submit(variantId, ONE_SLIP);
    expect(await outcomes(student, variantId)).toEqual(all('no-attempts-left'));
    await edit(setId, { maxAttempts: null, dueAt: inMinutes(-1) });
    expect(await outcomes(student, variantId)).toEqual(all('closed'));
    expect((await compare(student, variantId, ONE_SLIP)).status).toBe(404);

    await edit(setId, { solutionsAt: inMinutes(-1) });
    await administrator().ok('PUT', `/courses/${room.id}/archive`);
    expect(await outcomes(student, variantId)).toEqual(all('archived'));
    expect((await compare(student, variantId, ONE_SLIP)).status).toBe(200);
    expect((await exampleOf(student, variantId)).status).toBe(200);
  });

  test.each([
    ['before a clock starts', { ...PAID, timeLimitMinutes: 30 }],
    ['before a set opens', { ...PAID, opensAt: inMinutes(60) }],
    ['on paper', { paperOnly: true }],
  ])('nothing is given %s', async (_when, settings) => {
    const room = await Classroom.open(administrator());
    const student = await room.add();
    const setId = await room.published(settings);
    const [{ id }] = await administrator().all<Variant>(`/problem-sets/${setId}/variants`);
    expect(await outcomes(student, id)).toEqual(all('not-found'));
    expect((await exampleOf(student, id)).status).toBe(404);
    expect((await compare(student, id, RIGHT)).status).toBe(404);
  });

  test('a quiz shows the example only if it offers help, and its draft pays for that', async () => {
    const room = await Classroom.open(administrator());
    const student = await room.add();
    const setId = await room.published({ timeLimitMinutes: 30 });
    await student.ok('POST', `/problem-sets/${setId}/start`);
    const { id, help } = await student.firstVariant(setId);
    expect([help.example, (await exampleOf(student, id)).status]).toEqual([false, 409]);

    await edit(setId, PAID);
    expect((await exampleOf(student, id)).status).toBe(200);
    await ask(student, id, 'step');
    await student.ok('PUT', `/variants/${id}/draft`, RIGHT);
    await passTime(site, setId, 3600);
    await draftsHandedIn(site, setId);
    expect(await room.pointsOf(student)).toBe(9);
    expect(await outcomes(student, id)).toEqual(all('closed'));
  });
});

describe('the cost', () => {
  test('is agreed first, paid once for the same help, and shown to staff', async () => {
    const { room, student, setId, variantId } = await homework(administrator(), PAID);
    const costOf = async (type: string, answer = {}) =>
      (await ask(student, variantId, type, answer)).body.cost;
    const unagreed = await ask(student, variantId, 'step', {}, { maxCost: undefined });
    expect(unagreed.body.code).toBe('cost-not-agreed');
    expect((await ask(student, variantId, 'check')).status).toBe(422);
    expect((await ask(student, variantId, 'look', { rows: [{ total: 'x' }] })).status).toBe(422);
    expect(await costOf('rule')).toBe(0);

    const atOnce = await Promise.all([costOf('step'), costOf('step'), costOf('step')]);
    expect(atOnce.sort()).toEqual([0, 0, 0.1]);
    const retyped = { rows: [{ weights: '2, 3, 7', total: '2.0' }] };
    const another = { rows: [{ weights: '2 3 7', total: 3 }] };
    expect([
      await costOf('check', RIGHT),
      await costOf('check', retyped),
      await costOf('check', another),
    ]).toEqual([0.1, 0, 0.1]);

    expect(await student.firstVariant(setId)).toMatchObject({ helpCost: 0.3, nextCredit: 0.7 });
    expect((await student.submit(variantId, RIGHT)).body).toMatchObject({ score: 0.7 });
    expect(await room.pointsOf(student)).toBe(7);
    const taken = await administrator().all<HelpTaken>(`/variants/${variantId}/help`);
    expect(taken.map(({ type, row, cost }) => [type, row, cost])).toEqual([
      ['rule', null, 0],
      ['step', 1, 0.1],
      ['check', 1, 0.1],
      ['check', 1, 0.1],
    ]);
    const exported = await student.get(`/courses/${room.id}/members/${student.id}/export`);
    expect(exported.body).toMatchObject({ helpTaken: { length: 4 } });
  });

  test('outlasts new numbers, recounts, regrades and corrections, and spares earlier answers', async () => {
    const staff = administrator();
    const { room, student, setId, solver, first } = await homeworkWithNewNumbers(staff, PAID);
    const { score: before } = await solver.handIn(1);
    await ask(student, first.id, 'step');
    await edit(setId, { scoring: 'last' });
    expect(await room.pointsOf(student)).toBeCloseTo(before * 10, 2);

    expect(await solver.handIn(2)).toMatchObject({ credit: 0.9, newVariantId: expect.any(String) });
    expect((await ask(student, first.id, 'step')).body.code).toBe('variant-replaced');
    expect(await solver.handIn(ALL_ROWS)).toMatchObject({ score: 0.9 });
    await edit(setId, { help: 'steps', helpCost: 0.2, scoring: 'best' });
    await applyRegrade(staff, await previewRegrade(staff, setId, { marking: 'cells' }), false);
    expect(await room.pointsOf(student)).toBe(9);

    const old = await solver.current();
    await correct(staff, setId, {
      kind: WIDE.kind,
      options: { min: 100, max: 900 },
      earlierWork: 'reset',
    });
    await ask(student, (await solver.current()).id, 'step');
    const late = await student.submit(old.id, await solver.rowsOf(old.id, 3));
    expect(late.body.credit).toBe(0.7);
    await solver.handIn(ALL_ROWS);
    expect(await room.pointsOf(student)).toBe(7);
  });

  test('falls on an answer whose request began before the help', async () => {
    const { room, student, variantId } = await homework(administrator(), PAID);
    const sending = httpRequest(`${student.url}/api/v1/variants/${variantId}/submissions`, {
      method: 'POST',
      headers: { authorization: `Bearer ${student.token}`, 'content-type': 'application/json' },
    });
    const answered = new Promise((resolve) => sending.on('response', (r) => resolve(r.resume())));
    await new Promise((resolve) => sending.write(' ', resolve));
    await ask(student, variantId, 'step');
    sending.end(JSON.stringify(RIGHT));
    await answered;
    expect(await room.pointsOf(student)).toBe(9);
  });

  test('goes into set files and copies, and a plain file does not mention it', async () => {
    const room = await Classroom.open(administrator());
    const [plain, paid] = [await room.draft(), await room.draft(PAID)];
    const fileOf = (id: string) => administrator().ok('GET', `/problem-sets/${id}/export`);
    expect(await fileOf(plain)).not.toHaveProperty('help');
    expect(await fileOf(paid)).toMatchObject({ version: 1, ...PAID });
    expect(await administrator().ok('POST', `/problem-sets/${paid}/copy`, {})).toMatchObject(PAID);
  });
});

describe('the worked example', () => {
  test("is the same for the class, and is nobody's problem", async () => {
    const room = await Classroom.open(administrator());
    const [student, classmate] = [await room.add(), await room.add()];
    const setId = await room.published({ problems: [WIDE] });
    const sheetOf = async (one: Person) =>
      (await exampleOf(one, (await one.firstVariant(setId)).id)).body.sheet;
    const sheet = await sheetOf(student);
    expect(await sheetOf(classmate)).toEqual(sheet);
    expect(sheet.start).not.toEqual((await student.firstVariant(setId)).sheet.start);

    // Once a set has that very problem, another takes its place.
    const weights = sheet.start.weights.split(' ').map(Number);
    await room.published({ problems: [{ problem: { kind: 'huffman-table', weights } }] });
    expect((await sheetOf(student)).start).not.toEqual(sheet.start);
  });

  test.each(['proof-order', 'counterexample'])('of %s is about something else', async (kind) => {
    const { student, setId, variantId } = await homework(administrator(), { problems: [{ kind }] });
    const { sheet: own } = await student.firstVariant(setId);
    const { sheet } = (await exampleOf(student, variantId)).body;
    const topicOf = ({ figures, columns }) => JSON.stringify(figures[0] ?? columns);
    expect(topicOf(sheet)).not.toBe(topicOf(own));
  });
});
