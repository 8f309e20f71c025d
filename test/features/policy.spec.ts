import { request } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import {
  Classroom,
  ONE_SLIP,
  RIGHT,
  SMALL_PROBLEM,
  homework,
  table,
} from '../support/classroom.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';

const { site, administrator } = sharedServer();

const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();
const edit = (setId: string, changes: object) =>
  administrator().ok('PATCH', `/problem-sets/${setId}`, changes);
const extend = (setId: string, { id }: { id: string }, given: object) =>
  administrator().send('PUT', `/problem-sets/${setId}/extensions/${id}`, given);
const LATE = [
  { hours: 24, credit: 0.8 },
  { hours: 48, credit: 0.5 },
];

describe('times', () => {
  test('before it opens, a student sees that there is a set and none of its problems', async () => {
    const { room, student, setId, variantId } = await homework(administrator());
    await edit(setId, { opensAt: inHours(1) });
    expect(await student.ok('GET', `/problem-sets/${setId}`)).toMatchObject({
      terms: { phase: 'not-open' },
    });
    expect((await student.get(`/problem-sets/${setId}/variants`)).body.code).toBe('not-open');
    expect((await student.refused(variantId, RIGHT)).body.code).toBe('not-open');
    for (const path of ['', '/draft', '/submissions', '/pictures']) {
      expect((await student.get(`/variants/${variantId}${path}`)).status).toBe(404);
    }
    expect(
      (await student.get(`/courses/${room.id}/members/${student.id}/work`)).text,
    ).not.toContain('weights');
  });

  test('a late answer earns its step, and a changed deadline or extension recomputes it', async () => {
    const { room, student, setId, variantId } = await homework(administrator(), {
      dueAt: inHours(-30),
      lateCredit: LATE,
    });
    const { body } = await student.submit(variantId, RIGHT);
    expect(body).toMatchObject({ credit: 0.5, score: 0.5, grade: { score: 1 } });
    expect(await room.pointsOf(student)).toBe(5);

    await edit(setId, { dueAt: inHours(-2) });
    expect(await room.pointsOf(student)).toBe(8);
    await extend(setId, student, { dueAt: inHours(1) });
    expect(await room.pointsOf(student)).toBe(10);
    expect(await student.ok('GET', `/submissions/${body.id}`)).toMatchObject({
      late: false,
      credit: 1,
    });
    await administrator().ok('DELETE', `/problem-sets/${setId}/extensions/${student.id}`);
    expect(await room.pointsOf(student)).toBe(8);
    await edit(setId, { dueAt: inHours(-50) });
    expect(await administrator().ok('GET', `/courses/${room.id}/gradebook`)).toMatchObject({
      students: [{ sets: [{ points: 0, late: true }] }],
    });
    expect((await student.refused(variantId, ONE_SLIP)).body.code).toBe('closed');
    await edit(setId, { dueAt: null });
    expect(await room.pointsOf(student)).toBe(10);
  });

  test.each([
    ['a 23-hour day', '2026-03-28T23:59', '2026-03-29T22:30:00', 5, 8],
    ['a 25-hour day', '2026-10-24T23:59', '2026-10-25T22:30:00', 8, 5],
  ])('a day late follows the clock across %s', async (_, dueAt, arrivedUtc, inBerlin, inUtc) => {
    const { room, student, setId, variantId } = await homework(administrator());
    await student.submit(variantId, RIGHT);
    await site.sql('UPDATE submissions SET received_at = $1 WHERE variant_id = $2', [
      arrivedUtc,
      variantId,
    ]);
    await edit(setId, { dueAt, lateCredit: [{ days: 1, credit: 0.8 }, { credit: 0.5 }] });
    expect(await room.pointsOf(student)).toBe(inBerlin);
    await administrator().ok('PATCH', `/courses/${room.id}`, { timeZone: 'UTC' });
    expect(await room.pointsOf(student)).toBe(inUtc);
  });

  test.each([
    ['is taken', false, 201],
    ['is not, if the solution was opened meanwhile', true, 409],
  ])('an upload that began in time and ends after the close %s', async (_, peeks, status) => {
    const { student, setId, variantId } = await homework(administrator());
    const upload = request(`${student.url}/api/v1/variants/${variantId}/submissions`, {
      method: 'POST',
      headers: { authorization: `Bearer ${student.token}`, expect: '100-continue' },
    });
    const replied = new Promise((resolve) =>
      upload.on('response', (reply) => resolve(reply.resume().statusCode)),
    );
    await new Promise((resolve) => upload.on('continue', resolve));
    await student.get('/me');
    const now = new Date().toISOString();
    await edit(setId, { dueAt: now, solutionsAt: now });
    if (peeks)
      await until(
        'the solution',
        async () => (await student.get(`/variants/${variantId}/solution`)).status === 200,
      );
    upload.end(JSON.stringify(RIGHT));
    expect(await replied).toBe(status);
  });

  test('answers that race a change of deadline all end with its credit', async () => {
    const room = await Classroom.open(administrator());
    const students = await Promise.all(Array.from({ length: 8 }, () => room.add()));
    const setId = await room.published({ dueAt: inHours(-30), lateCredit: LATE });
    const variants = await Promise.all(students.map((student) => student.firstVariant(setId)));
    const work = students.map(async (student, index) => {
      for (const total of [20, 21, 22, 19])
        await student.submit(variants[index].id, table(2, 7, total));
    });
    await Promise.all([...work, edit(setId, { dueAt: inHours(-2) })]);
    const submissions = await administrator().all(`/problem-sets/${setId}/submissions`);
    expect(submissions.map(({ credit }) => credit)).toEqual(Array(32).fill(0.8));
    for (const student of students) expect(await room.pointsOf(student)).toBe(8);
  });

  test.each([
    [{ opensAt: '2027-03-02', dueAt: '2027-03-01' }, 'dueAt'],
    [{ dueAt: '2027-03-02', closesAt: '2027-03-01' }, 'closesAt'],
    [{ practice: true, maxAttempts: 2 }, 'maxAttempts'],
    [{ dueAt: '2027-10-31T02:30' }, 'dueAt'],
  ])('%j is refused, and no set is left', async (policy, path) => {
    const room = await Classroom.open(administrator());
    const sets = `/courses/${room.id}/problem-sets`;
    const reply = await administrator().post(sets, { readyMade: 'greedy-algorithms', ...policy });
    expect(reply.body).toMatchObject({ status: 422, issues: [{ path }] });
    expect(await administrator().all(sets)).toEqual([]);
  });
});

describe('attempts', () => {
  test('of twelve simultaneous answers two are stored, and then one for each extra attempt', async () => {
    const { student, setId, variantId } = await homework(administrator(), { maxAttempts: 2 });
    const rush = async (first: number) => {
      const answers = Array.from({ length: 12 }, (_, index) => table(2, 7, first + index));
      const replies = await Promise.all(answers.map((answer) => student.submit(variantId, answer)));
      return [201, 409].map((wanted) => replies.filter(({ status }) => status === wanted).length);
    };
    expect(await rush(20)).toEqual([2, 10]);
    expect(await student.all(`/variants/${variantId}/submissions`)).toHaveLength(2);
    await extend(setId, student, { extraAttempts: 1 });
    expect(await rush(40)).toEqual([1, 11]);
  });

  test('the best or the last counts, but not one that is too late to earn anything', async () => {
    const { room, student, setId, variantId } = await homework(administrator(), {
      scoring: 'last',
    });
    await student.submit(variantId, RIGHT);
    await student.submit(variantId, ONE_SLIP);
    expect(await room.pointsOf(student)).toBe(8.33);
    await edit(setId, { scoring: 'best' });
    expect(await room.pointsOf(student)).toBe(10);

    await edit(setId, { scoring: 'last', dueAt: inHours(0), lateCredit: [{ credit: 0 }] });
    expect((await student.submit(variantId, RIGHT)).body).toMatchObject({ attempt: 3, score: 0 });
    expect(await room.pointsOf(student)).toBe(8.33);
    await edit(setId, { maxAttempts: 9 });
    expect(await room.pointsOf(student)).toBe(8.33);
  });

  test("simultaneous answers to a set's problems all reach its points", async () => {
    const problems = Array(10).fill({ problem: SMALL_PROBLEM, points: 1 });
    const { room, student, setId } = await homework(administrator(), { problems });
    const variants = await student.all(`/problem-sets/${setId}/variants`);
    await Promise.all(variants.map(({ id }) => student.submit(id, RIGHT)));
    expect(await room.pointsOf(student)).toBe(10);
  });

  test("simultaneous students each get their own answer stored, whatever the others' fate", async () => {
    const room = await Classroom.open(administrator());
    const students = await Promise.all(Array.from({ length: 12 }, () => room.add()));
    const setId = await room.published();
    const variants = await Promise.all(students.map((student) => student.firstVariant(setId)));
    const answerOf = (index: number, total: number) =>
      `7 3 2,2\n7 5,7\n12,${total}${'\n'.repeat(index)}`;
    // Each sends two answers under one key, of which one must be refused.
    const replies = await Promise.all(
      students.map((student, index) =>
        Promise.all(
          [19, 20].map((total) =>
            student.submit(variants[index].id, answerOf(index, total), 'key'),
          ),
        ),
      ),
    );
    for (const [index, pair] of replies.entries()) {
      expect(pair.map(({ status }) => status).sort()).toEqual([201, 422]);
      const won = pair.findIndex(({ status }) => status === 201);
      expect(
        await students[index].all(`/variants/${variants[index].id}/submissions`),
      ).toMatchObject([{ text: answerOf(index, 19 + won), attempt: 1 }]);
      expect(await room.pointsOf(students[index])).toBe(won ? 8.33 : 10);
    }
  });

  test('a draft is kept as typed, costs none, and is taken after the close', async () => {
    const { student, setId, variantId } = await homework(administrator(), { maxAttempts: 1 });
    const path = `/variants/${variantId}/draft`;
    expect(await student.ok('GET', path)).toEqual({ answer: null, savedAt: null });
    await edit(setId, { dueAt: inHours(-1) });
    const answer = { rows: [{ weights: '7 3 ?? <b>\u0000', total: '' }, {}], fields: {} };
    await student.ok('PUT', path, answer);
    expect((await student.ok('GET', path)).answer).toEqual(answer);
    expect(await student.ok('GET', `/variants/${variantId}`)).toMatchObject({
      attempts: 0,
      attemptsLeft: 1,
    });
  });
});

describe('what a student is shown', () => {
  /** Everything that they can get from any route that reads, by the OpenAPI document. */
  async function allTheySee(student, ids: Record<string, string>): Promise<string> {
    const { paths } = await (await fetch(`${student.url}/openapi.json`)).json();
    const texts = [];
    for (const template of Object.keys(paths).filter(
      // The worked example solves another problem. test/features/help.spec.ts holds it to that.
      (path) => paths[path].get && !/\/(kinds|example)$/.test(path),
    )) {
      const reply = await student.get(
        template.replace('/api/v1', '').replace(/\{(\w+)\}/g, (_, name) => ids[name]),
      );
      if (reply.status === 200) texts.push(reply.text);
    }
    return texts.join('\n');
  }
  const SIGNS = {
    score: /0\.8333|8\.33|0\.6667|6\.67/,
    wrongRow: /wrong-total/,
    laterRow: /"verdict":"carried"/,
    solution: /"optimum"/,
  };

  test.each([
    ['none', []],
    ['score', ['score']],
    ['first-wrong-row', ['score', 'wrongRow']],
    ['every-row', ['score', 'wrongRow', 'laterRow']],
  ])('with feedback %s, no route shows more than %j until the close', async (feedback, shown) => {
    const { room, student, setId, variantId } = await homework(administrator(), {
      feedback,
      dueAt: inHours(1),
    });
    const submitted = await student.submit(variantId, ONE_SLIP);
    await applyRegrade(
      administrator(),
      await previewRegrade(administrator(), setId, { carriedCredit: 0 }),
      false,
    );
    await administrator().ok('PUT', `/variants/${variantId}/override`, {
      score: 0.8333,
      reason: 'Worth 8.33',
    });
    const ids = {
      courseId: room.id,
      memberId: student.id,
      setId,
      variantId,
      submissionId: submitted.body.id,
    };
    const signs = async (alsoSeen = '') => {
      const seen = alsoSeen + (await allTheySee(student, ids));
      return Object.keys(SIGNS).filter((sign) => SIGNS[sign].test(seen));
    };
    expect(await signs(submitted.text + (await student.submit(variantId, ONE_SLIP)).text)).toEqual(
      shown,
    );

    await edit(setId, { dueAt: inHours(-2) });
    expect(await signs()).toEqual(feedback === 'none' ? ['score', 'wrongRow', 'laterRow'] : shown);
    await edit(setId, { solutionsAt: inHours(-1) });
    expect(await signs()).toEqual(Object.keys(SIGNS));
    expect(await edit(setId, {})).toMatchObject({ solutionsSeenBy: 1 });
    expect((await extend(setId, student, { dueAt: inHours(1) })).body).toMatchObject({
      hasSeenSolutions: true,
    });
    expect(await signs()).toEqual(shown);
  });

  test("one student's extension holds back nobody else's solutions", async () => {
    const { room, student, setId } = await homework(administrator(), {
      dueAt: inHours(-2),
      solutionsAt: inHours(-1),
    });
    const classmate = await room.add();
    await extend(setId, student, { dueAt: inHours(1) });
    const outcomes = [];
    for (const person of [student, classmate]) {
      const { id } = await person.firstVariant(setId);
      outcomes.push([
        (await person.get(`/variants/${id}/solution`)).status,
        (await person.submit(id, RIGHT)).status,
      ]);
    }
    expect(outcomes).toEqual([
      [404, 201],
      [200, 409],
    ]);
  });
});

test('a practice set gives fresh variants with their solutions, and no grade', async () => {
  const problems = [{ kind: 'huffman-table' }, { kind: 'tree-cost' }];
  const { room, student, setId, variantId } = await homework(administrator(), {
    practice: true,
    feedback: 'none',
    problems,
  });
  const fresh = await Promise.all(
    [1, 2, 3].map(() => student.ok('POST', `/variants/${variantId}/fresh`)),
  );
  const first = await student.ok('GET', `/variants/${variantId}`);
  expect(new Set([first, ...fresh].map(({ problem }) => String(problem.weights))).size).toBe(4);

  const current = await student.all(`/problem-sets/${setId}/variants`);
  expect(current.map(({ position }) => position).sort()).toEqual([1, 2]);
  const { answer } = await student.ok('GET', `/variants/${fresh[0].id}/solution`);
  expect((await student.submit(fresh[0].id, answer)).body.grade.score).toBe(1);
  expect(await administrator().ok('GET', `/courses/${room.id}/gradebook`)).toMatchObject({
    problemSets: [],
    students: [{ points: 0 }],
  });
  expect(
    (await administrator().send('PATCH', `/problem-sets/${setId}`, { practice: false })).status,
  ).toBe(409);
});
