// When a student gets new numbers. counting-across-variants.spec.ts has what then counts.
import { describe, expect, test } from '@jest/globals';
import { Classroom, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { untilBlocked } from '../support/locks.js';
import { ALL_ROWS, Solver, WIDE, homeworkWithNewNumbers } from '../support/new-numbers.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();
const scene = (set?: object) => homeworkWithNewNumbers(administrator(), set);

test('the second answer short of full marks brings a fresh variant, last in the list', async () => {
  const { student, setId, solver, first } = await scene({ problems: [WIDE, WIDE] });
  expect(first).toMatchObject({ round: 0, replacedBy: null, attemptsUntilNewNumbers: 2 });
  expect(await solver.handIn(5)).not.toHaveProperty('newVariantId');
  expect(await solver.current()).toMatchObject({ id: first.id, attemptsUntilNewNumbers: 1 });

  const { newVariantId, grade } = await solver.handIn(4);
  const listed = await student.all(`/problem-sets/${setId}/variants`);
  expect(listed).toMatchObject([
    { position: 2, round: 0, attempts: 0 },
    {
      id: newVariantId,
      position: 1,
      round: 1,
      earlierVariantIds: [first.id],
      attempts: 2,
      attemptsUntilNewNumbers: 2,
    },
  ]);
  expect(listed[1].problem).not.toEqual(first.problem);

  expect(await student.submit(first.id, await solver.rowsOf(first.id, ALL_ROWS))).toMatchObject({
    status: 409,
    body: { code: 'variant-replaced' },
  });
  expect(await student.ok('GET', `/variants/${first.id}`)).toMatchObject({
    problem: first.problem,
    replacedBy: newVariantId,
    attemptsUntilNewNumbers: null,
    score: listed[1].score,
  });
  expect(await student.all(`/variants/${first.id}/submissions`)).toMatchObject([
    { attempt: 1 },
    { attempt: 2, grade },
  ]);
  expect((await student.get(`/variants/${first.id}/solution`)).status).toBe(404);
  expect((await student.post(`/variants/${newVariantId}/fresh`)).status).toBe(409);

  expect(await solver.handIn(3)).not.toHaveProperty('newVariantId');
  const third = (await solver.handIn(2)).newVariantId;
  expect(await solver.current()).toMatchObject({
    id: third,
    earlierVariantIds: [first.id, newVariantId],
  });
  expect(await student.ok('GET', `/variants/${first.id}`)).toMatchObject({ replacedBy: third });
});

describe('a student keeps their numbers', () => {
  test.each([
    ['by default', { newNumbersAfter: undefined }],
    ['on a fixed problem', { problems: [{ problem: SMALL_PROBLEM }] }],
    ['when no attempt would be left for new ones', { maxAttempts: 2 }],
    ['while new ones would give away a hidden score', { feedback: 'none' }],
  ])('%s', async (_, set) => {
    const { solver, first } = await scene(set);
    expect(first.attemptsUntilNewNumbers).toBeNull();
    await solver.handIn(1);
    expect(await solver.handIn(2)).not.toHaveProperty('newVariantId');
    expect(await solver.current()).toMatchObject({ id: first.id, attemptsUntilNewNumbers: null });
  });

  test('once they have solved them, even late and with a worse answer last', async () => {
    const late = { dueAt: '2001-01-01', lateCredit: [{ credit: 0.5 }] };
    const { solver, first } = await scene({ ...late, scoring: 'last', newNumbersAfter: 1 });
    await solver.handIn(ALL_ROWS);
    await solver.handIn(3);
    expect(await solver.current()).toMatchObject({ id: first.id, attemptsUntilNewNumbers: null });
  });

  test('when staff have given them full marks', async () => {
    const { solver, first } = await scene({ newNumbersAfter: 1 });
    await administrator().ok('PUT', `/variants/${first.id}/override`, { score: 1, reason: 'Oral' });
    expect(await solver.handIn(3)).not.toHaveProperty('newVariantId');
  });

  test('when the options leave none that they have not had', async () => {
    const problems = [{ kind: 'huffman-table', options: { size: 2, min: 1, max: 3 } }];
    const { student, solver } = await scene({ problems, newNumbersAfter: 1 });
    const seen = new Map<string, string>();
    for (let total = 100; total < 110; total++) {
      const { id, problem } = await solver.current();
      seen.set(id, problem.weights.toSorted().join());
      expect((await student.submit(id, { rows: [{ total }] })).status).toBe(201);
    }
    expect(seen.size).toBeGreaterThan(1);
    expect(new Set(seen.values()).size).toBe(seen.size);
  });
});

test('a closed set promises no new numbers, and its solutions cover the old ones', async () => {
  const { student, solver, first, edit } = await scene({ newNumbersAfter: 1 });
  await solver.handIn(3);
  await edit({ dueAt: '2001-01-01', solutionsAt: '2001-01-02' });
  expect(await solver.current()).toMatchObject({ round: 1, attemptsUntilNewNumbers: null });
  expect((await student.refused(first.id, await solver.rowsOf(first.id, 4))).body.code).toBe(
    'closed',
  );
  expect((await student.get(`/variants/${first.id}/solution`)).status).toBe(200);
});

test('a change of the setting takes effect at the next answer', async () => {
  const { solver, first, edit } = await scene({ newNumbersAfter: null });
  for (const rows of [1, 2, 3]) await solver.handIn(rows);
  await edit({ newNumbersAfter: 2 });
  expect(await solver.current()).toMatchObject({ id: first.id, attemptsUntilNewNumbers: 1 });
  const { newVariantId } = await solver.handIn(4);

  await edit({ newNumbersAfter: null });
  for (const rows of [1, 2, 3]) await solver.handIn(rows);
  expect(await solver.current()).toMatchObject({ id: newVariantId, attempts: 7 });
});

test('a practice set refuses the setting, and each of its variants stands alone', async () => {
  const room = await Classroom.open(administrator());
  const set = { title: 'T', problems: [WIDE], practice: true, newNumbersAfter: 2 };
  expect((await administrator().post(`/courses/${room.id}/problem-sets`, set)).body).toMatchObject({
    issues: [{ path: 'newNumbersAfter' }],
  });

  const { student, solver, first, edit } = await scene({ practice: true, newNumbersAfter: null });
  await solver.handIn(3);
  const fresh = await student.ok('POST', `/variants/${first.id}/fresh`);
  const onOld = await student.submit(first.id, await solver.rowsOf(first.id, ALL_ROWS));
  expect(onOld).toMatchObject({ status: 201, body: { attempt: 2 } });
  await edit({ scoring: 'last' });
  expect(await solver.current()).toMatchObject({ id: fresh.id, attempts: 0, score: null });
  expect(await student.ok('GET', `/variants/${first.id}`)).toMatchObject({
    replacedBy: fresh.id,
    score: 1,
  });
});

test('repeats and unreadable answers do not count, and a repeat tells of the new numbers', async () => {
  const { student, solver, first } = await scene();
  const [one, two] = [await solver.rowsOf(first.id, 1), await solver.rowsOf(first.id, 2)];
  await student.submit(first.id, one, 'one');
  expect((await student.submit(first.id, one)).status).toBe(200);
  expect((await student.submit(first.id, { rows: [{ total: '5 (or 6)' }] })).status).toBe(422);
  expect(await solver.current()).toMatchObject({ id: first.id, attemptsUntilNewNumbers: 1 });

  const { body } = await student.submit(first.id, two, 'two');
  for (const key of ['two', 'another', undefined]) {
    expect(await student.submit(first.id, two, key)).toMatchObject({ status: 200, body });
  }
  expect((await student.submit(first.id, one, 'one')).body).toMatchObject({
    attempt: 1,
    newVariantId: body.newVariantId,
  });
  expect(await solver.current()).toMatchObject({ id: body.newVariantId, round: 1, attempts: 2 });
});

test.each([1, 3])('of simultaneous answers, exactly %d are taken', async (newNumbersAfter) => {
  const { student, solver, first } = await scene({ newNumbersAfter });
  const { rows } = await solver.rowsOf(first.id, 1);
  const replies = await Promise.all(
    Array.from({ length: 12 }, (_, total) =>
      student.submit(first.id, { rows: [{ ...rows[0], total }] }),
    ),
  );
  const taken = replies.filter(({ status }) => status === 201).map(({ body }) => body);
  expect(taken).toHaveLength(newNumbersAfter);
  expect(replies.filter(({ body }) => body.code === 'variant-replaced')).toHaveLength(
    12 - newNumbersAfter,
  );
  const current = await solver.current();
  expect(current).toMatchObject({ round: 1, attempts: newNumbersAfter });
  expect(taken.filter(({ newVariantId }) => newVariantId)).toMatchObject([
    { attempt: newNumbersAfter, newVariantId: current.id },
  ]);
});

test('classmates who get new numbers at once get different ones, from few', async () => {
  const room = await Classroom.open(administrator());
  const students = await Promise.all(Array.from({ length: 8 }, () => room.add()));
  const problems = [{ kind: 'huffman-table', options: { size: 2, min: 1, max: 9 } }];
  const setId = await room.published({ problems, newNumbersAfter: 1 });
  await Promise.all(
    students.map(async (student) => {
      const solver = new Solver(administrator(), student, setId);
      for (const total of [100, 101]) {
        await student.submit((await solver.current()).id, { rows: [{ total }] });
      }
    }),
  );
  const stored = await site.sql('SELECT fingerprint FROM variants WHERE student_id = ANY($1)', [
    students.map(({ id }) => id),
  ]);
  expect(stored).toHaveLength(24);
  expect(new Set(stored.map(({ fingerprint }) => fingerprint)).size).toBe(24);
});

describe('faults', () => {
  test('if no variant can be drawn, the answer is kept and the next one brings it', async () => {
    const { solver, first } = await scene({ newNumbersAfter: 1 });
    const kept = await site.withFault('check-fails', () => solver.handIn(3));
    expect(kept).not.toHaveProperty('newVariantId');
    expect(await solver.current()).toMatchObject({ id: first.id, attempts: 1, score: kept.score });
    expect(await solver.handIn(2)).toHaveProperty('newVariantId');
  });

  test('a server that dies before the variant is stored leaves nothing half done', async () => {
    const { student, solver, first } = await scene();
    await solver.handIn(2);
    const answer = await solver.rowsOf(first.id, 3);
    const doomed = await site.serve();
    // Storing a variant needs its member, so this holds the server up after it wrote the answer.
    const blocker = await site.connect();
    await blocker.query('BEGIN');
    await blocker.query('SELECT FROM members WHERE id = $1 FOR UPDATE', [student.id]);
    const lost = fetch(`${doomed.url}/api/v1/variants/${first.id}/submissions`, {
      method: 'POST',
      headers: { authorization: `Bearer ${student.token}`, 'idempotency-key': 'key' },
      body: JSON.stringify(answer),
    }).catch(() => 'no reply');
    await untilBlocked(site);
    await doomed.stop('SIGKILL');
    await blocker.end();
    expect(await lost).toBe('no reply');

    const { status, body } = await student.submit(first.id, answer, 'key');
    expect([status, body.attempt]).toEqual([201, 2]);
    expect(await solver.current()).toMatchObject({ id: body.newVariantId, round: 1, attempts: 2 });
  });

  test('an unscored answer costs nothing, and counts once graded on the old numbers', async () => {
    const { room, student, setId, solver, first } = await scene({ maxAttempts: 3 });
    const right = await solver.rowsOf(first.id, ALL_ROWS);
    await site.withFault('grader-throws', () => student.submit(first.id, right));
    await solver.handIn(1);
    const { newVariantId } = await solver.handIn(2);
    const { students } = await administrator().ok('GET', `/courses/${room.id}/gradebook`);
    expect(students[0].sets).toMatchObject([{ unscored: 1 }]);

    await administrator().ok('POST', `/problem-sets/${setId}/grade-unscored`);
    expect(await solver.current()).toMatchObject({ id: newVariantId, score: 1, attemptsLeft: 1 });
    expect(await room.pointsOf(student)).toBe(10);
    expect((await solver.handIn(1)).attempt).toBe(4);
  });
});

test.each([0, 1.5, 'often'])('newNumbersAfter cannot be %j', async (newNumbersAfter) => {
  const { setId } = await homework(administrator());
  const reply = await administrator().send('PATCH', `/problem-sets/${setId}`, { newNumbersAfter });
  expect(reply.body).toMatchObject({ issues: [{ path: 'newNumbersAfter' }] });
});
