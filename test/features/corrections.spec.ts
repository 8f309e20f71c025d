import { describe, expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { addProblem, correct, correctionEnded } from '../support/corrections.js';
import { sharedMailServer } from '../support/mail-server.js';
import { ALL_ROWS, WIDE, homeworkWithNewNumbers } from '../support/new-numbers.js';
import { draftsHandedIn, passTime } from '../support/quizzes.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const settings = { ...ALLOW_LOOPBACK, STEPMARK_MAIL_PER_MINUTE: '6000' };
const smtp = sharedMailServer(settings);
const { site, administrator: staff } = sharedServer(settings);
const { receiverFor } = receivers();

const FIXED = { problem: { kind: 'huffman-table', weights: [9, 2, 5, 1] }, mail: false };
const RIGHT_FOR_FIXED = {
  rows: [
    { weights: '9 5 3', total: 3 },
    { weights: '9 8', total: 11 },
    { weights: '17', total: 28 },
  ],
};
const RESET = { ...FIXED, earlierWork: 'reset' };
const variantsOf = (student, setId) => student.all(`/problem-sets/${setId}/variants`);
const solutionOf = async ({ id }) => (await staff().ok('GET', `/variants/${id}/solution`)).answer;

describe('correcting a problem', () => {
  test('keeps the score, gives the attempts back, and loses nothing', async () => {
    const { room, student, setId, variantId } = await homework(staff(), { maxAttempts: 1 });
    const { score } = (await student.submit(variantId, ONE_SLIP)).body;
    await student.ok('PUT', `/variants/${variantId}/draft`, RIGHT);
    const points = await room.pointsOf(student);

    expect(await correct(staff(), setId, { ...FIXED, note: 'It is 9.' })).toMatchObject({
      status: 'applied',
      progress: { done: 1, total: 1 },
      before: { problem: SMALL_PROBLEM },
      after: { problem: FIXED.problem },
    });
    expect(await room.pointsOf(student)).toBe(points);
    const fresh = await student.firstVariant(setId);
    expect(fresh).toMatchObject({
      revision: 1,
      score,
      attemptsLeft: 1,
      earlierVariantIds: [variantId],
      correction: { change: 'corrected', note: 'It is 9.', earlierWork: 'keep', answered: false },
    });
    for (const reader of [student, staff()]) {
      const old = await reader.ok('GET', `/variants/${variantId}`);
      expect(old.problem.weights.map(Number)).toEqual(SMALL_PROBLEM.weights);
      expect(old).toMatchObject({ replacedBy: fresh.id, counts: true, answerableUntil: null });
      expect((await reader.ok('GET', `/variants/${variantId}/draft`)).answer).toMatchObject(RIGHT);
      expect(await reader.all(`/variants/${variantId}/submissions`)).toMatchObject([{ score }]);
    }
    // The student had used their one attempt on the old problem, and gets no further one there.
    expect((await student.refused(variantId, RIGHT)).body.code).toBe('variant-replaced');

    expect((await student.submit(fresh.id, RIGHT_FOR_FIXED)).body).toMatchObject({
      attempt: 2,
      score: 1,
    });
    expect((await student.refused(fresh.id, RIGHT)).body.code).toBe('no-attempts-left');
    expect(await room.pointsOf(student)).toBe(10);
    expect((await staff().all(`/courses/${room.id}/audit`)).at(-1)).toMatchObject({
      action: 'problem_set.problem_corrected',
      details: {
        position: 1,
        earlierWork: 'keep',
        changes: { weights: { from: [7, 1, 3, 1], to: [9, 2, 5, 1] } },
      },
    });
  });

  test('can make everybody answer again, as its preview says, and an override stays', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    const [overridden, drafting] = [await room.add(), await room.add(), await room.add()];
    await student.submit(variantId, RIGHT);
    const override = { score: 0.5, reason: 'On paper' };
    await staff().ok(
      'PUT',
      `/variants/${(await overridden.firstVariant(setId)).id}/override`,
      override,
    );
    await drafting.ok('PUT', `/variants/${(await drafting.firstVariant(setId)).id}/draft`, RIGHT);
    await variantsOf(staff(), setId);
    const receiver = await receiverFor(room, ['grade.changed']);

    expect(await staff().ok('GET', `/problem-sets/${setId}/affected?position=1`)).toMatchObject({
      students: 4,
      closedFor: 0,
      items: [
        { id: student.id, attempts: 1, points: 10, pointsAfterReset: null },
        { id: overridden.id, overridden: true, points: 5, pointsAfterReset: 5 },
        { id: drafting.id, attempts: 0, hasDraft: true },
      ],
    });
    await correct(staff(), setId, RESET);
    expect([await room.pointsOf(student), await room.pointsOf(overridden)]).toEqual([0, 5]);
    expect(await receiver.settled()).toMatchObject([
      { data: { studentId: student.id, points: null } },
    ]);
    expect((await student.firstVariant(setId)).correction.earlierWork).toBe('reset');
    expect((await staff().ok('GET', `/problem-sets/${setId}/insights`)).attempted).toBe(0);

    // Nothing that counts the answers again brings the old one back.
    await staff().ok('PATCH', `/problem-sets/${setId}`, { scoring: 'last' });
    await applyRegrade(staff(), await previewRegrade(staff(), setId, { marking: 'cells' }), true);
    await correct(staff(), setId, { problem: SMALL_PROBLEM, mail: false });
    expect(await room.pointsOf(student)).toBe(0);
  });

  test('takes no score from a student who cannot hand in any more', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    await student.submit(variantId, RIGHT);
    await staff().ok('PATCH', `/problem-sets/${setId}`, { dueAt: new Date().toISOString() });
    expect(await staff().ok('GET', `/problem-sets/${setId}/affected?position=1`)).toMatchObject({
      closedFor: 1,
      items: [{ closed: true, pointsAfterReset: 10 }],
    });
    await correct(staff(), setId, RESET);
    expect(await room.pointsOf(student)).toBe(10);
    expect((await student.refused(variantId, ONE_SLIP)).body.code).toBe('closed');
  });

  test('to another kind leaves the old one its words, and the reports go on working', async () => {
    const problems = [{ ...WIDE, title: 'Merging', prompt: 'Use {{weights}}.' }];
    const { room, student, setId, solver, first } = await homeworkWithNewNumbers(staff(), {
      problems,
    });
    const copier = await room.add();
    await solver.handIn(ALL_ROWS);
    await copier.submit((await copier.firstVariant(setId)).id, await solutionOf(first));

    await correct(staff(), setId, { kind: 'kruskal', mail: false });
    const fresh = await copier.firstVariant(setId);
    expect(fresh.problem.kind).toBe('kruskal');
    expect(fresh.sheet.ownPrompt).toBeUndefined();
    expect((await student.ok('GET', `/variants/${first.id}`)).sheet).toEqual(first.sheet);
    await copier.submit(fresh.id, await solutionOf(fresh));
    expect((await staff().ok('GET', `/problem-sets/${setId}/insights`)).problems).toMatchObject([
      { kind: 'kruskal', attempted: 1, fullMarks: 1 },
    ]);
    expect(await staff().all(`/problem-sets/${setId}/sharing-flags`)).toMatchObject([
      { student: { id: copier.id }, classmate: { id: student.id } },
    ]);
  });

  test('starts the count towards new numbers afresh', async () => {
    const { setId, solver } = await homeworkWithNewNumbers(staff());
    await solver.handIn(3);
    await correct(staff(), setId, {
      kind: WIDE.kind,
      options: { min: 1000, max: 2000 },
      mail: false,
    });
    expect(await solver.handIn(2)).not.toHaveProperty('newVariantId');
    expect(await solver.handIn(1)).toHaveProperty('newVariantId');
    expect(Math.min(...(await solver.current()).problem.weights)).toBeGreaterThanOrEqual(1000);
  });

  test('reaches several batches, dropped students and late joiners, each with their own numbers', async () => {
    const { room, student, setId } = await homework(staff());
    await room.addStudents(130);
    await variantsOf(staff(), setId);
    const member = `/courses/${room.id}/members/${student.id}`;
    await staff().ok('PATCH', member, { dropped: true });
    const { progress } = await correct(staff(), setId, {
      kind: WIDE.kind,
      options: WIDE.options,
      mail: false,
    });
    expect(progress).toEqual({ done: 131, total: 131 });
    await staff().ok('PATCH', member, { dropped: false });

    const late = await room.add();
    expect(await late.firstVariant(setId)).toMatchObject({
      revision: 1,
      correction: null,
      earlierVariantIds: [],
    });
    const variants = await variantsOf(staff(), setId);
    expect(variants.filter(({ revision }) => revision === 1)).toHaveLength(132);
    expect(new Set(variants.map(({ problem }) => JSON.stringify(problem))).size).toBe(132);
  });

  test('goes on after a failure, in which students keep the old problem', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    await site.sql(
      `ALTER TABLE variants ADD CONSTRAINT refuses CHECK (revision = 0 OR student_id <> '${student.id}')`,
    );
    const failed = await correct(staff(), setId, FIXED);
    await site.sql('ALTER TABLE variants DROP CONSTRAINT refuses');
    expect(failed).toMatchObject({ status: 'failed', progress: { done: 0, total: 1 } });
    await student.submit(variantId, RIGHT);

    await staff().ok('POST', `/problem-sets/${setId}/corrections/${failed.id}/retry`);
    expect((await correctionEnded(staff(), failed)).status).toBe('applied');
    expect(await student.firstVariant(setId)).toMatchObject({ revision: 1, score: 1 });
    expect(await room.pointsOf(student)).toBe(10);
  });

  test('is refused, with the reason, if it is not valid, changes nothing or is for a draft', async () => {
    const problems = [{ problem: SMALL_PROBLEM, prompt: 'Merge {{weights}}.' }];
    const { room, setId } = await homework(staff(), { problems });
    const post = async (body, id = setId) =>
      (
        await staff().post(`/problem-sets/${id}/problems/1/corrections`, {
          earlierWork: 'keep',
          ...body,
        })
      ).body;
    expect(
      (await post({ problem: { ...SMALL_PROBLEM, weights: [1, 'x'] } })).issues[0].path,
    ).toMatch(/^problem\.weights/);
    expect((await post({ ...FIXED, prompt: '{{capacity}}' })).issues[0].path).toBe('prompt');
    expect((await post({ ...FIXED, earlierWork: undefined })).issues[0].path).toBe('earlierWork');
    expect((await post({ problem: SMALL_PROBLEM })).detail).toContain('that the problem has now');
    expect((await post(FIXED, await room.draft())).code).toBe('not-published');
    expect(await staff().all(`/problem-sets/${setId}/corrections`)).toEqual([]);
  });

  test('mails the notice as plain text, but not about a set that nobody has opened', async () => {
    const room = await Classroom.open(staff());
    const email = 'told@example.edu';
    await room.addMember('student', email);
    const setId = await room.published();
    expect((await correct(staff(), setId, { ...FIXED, mail: true })).mailed).toBe(0);

    await (await room.add()).firstVariant(setId);
    const note = 'It is 7.\nSubject: <b>x</b>';
    expect((await correct(staff(), setId, { problem: SMALL_PROBLEM, note })).mailed).toBe(2);
    const mail = await smtp.next(email);
    expect(mail.subject).toBe('Algorithms: Problem 1 of Homework 1 was corrected');
    expect(mail.text).toContain(note);
    expect(mail.text).toContain(`/courses/${room.id}/sets/${setId}/1`);
    expect(await staff().all(`/courses/${room.id}/mail`)).toEqual([]);
  });
});

describe('an answer to the old problem', () => {
  test.each([
    ['keep', 10],
    ['reset', 0],
  ])(
    'is marked against the old numbers, once and at no cost, with %s',
    async (earlierWork, points) => {
      const { room, student, setId, variantId } = await homework(staff(), { maxAttempts: 2 });
      await correct(staff(), setId, { ...FIXED, earlierWork });
      const fresh = await student.firstVariant(setId);
      await student.submit(fresh.id, { rows: [] });

      const reply = await student.submit(variantId, RIGHT, 'key');
      expect(reply).toMatchObject({
        status: 201,
        body: { attempt: 2, score: 1, newVariantId: fresh.id },
      });
      expect(await student.submit(variantId, RIGHT, 'key')).toMatchObject({
        status: 200,
        body: reply.body,
      });
      expect((await student.refused(variantId, ONE_SLIP)).body.code).toBe('variant-replaced');
      expect(await room.pointsOf(student)).toBe(points);
      expect(await student.firstVariant(setId)).toMatchObject({ attempts: 2, attemptsLeft: 1 });
    },
  );

  test('is refused after an hour, and its draft is still saved', async () => {
    const { student, setId, variantId } = await homework(staff());
    await correct(staff(), setId, FIXED);
    const { answerableUntil } = await student.ok('GET', `/variants/${variantId}`);
    expect(Math.round((Date.parse(answerableUntil) - Date.now()) / 60_000)).toBe(60);
    await site.sql(
      `UPDATE variants SET answerable_until = answerable_until - interval '1 hour' WHERE id = $1`,
      [variantId],
    );
    expect((await student.refused(variantId, RIGHT)).body.code).toBe('variant-replaced');
    expect(await student.ok('PUT', `/variants/${variantId}/draft`, RIGHT)).toMatchObject({
      replaced: true,
    });
  });

  test('counts, whenever during the change it arrives', async () => {
    const room = await Classroom.open(staff());
    const students = await Promise.all(Array.from({ length: 20 }, () => room.add()));
    const setId = await room.published({ maxAttempts: 1 });
    const variants = await Promise.all(students.map((student) => student.firstVariant(setId)));
    const correcting = correct(staff(), setId, FIXED);
    const replies = await Promise.all(
      students.map(async (student, index) => {
        await new Promise((resolve) => setTimeout(resolve, index * 8));
        return student.submit(variants[index].id, RIGHT);
      }),
    );
    await correcting;
    expect(replies.map(({ body }) => body.score)).toEqual(students.map(() => 1));
    expect(await variantsOf(staff(), setId)).toMatchObject(
      students.map(() => ({ revision: 1, score: 1, attempts: 1, attemptsLeft: 1 })),
    );
  });

  test('that an LMS relays without naming its variant goes to the numbers that it fits', async () => {
    const { room, student, setId, variantId } = await homework(staff());
    await correct(staff(), setId, FIXED);
    const sender = await Sender.of(room);
    for (const answer of [RIGHT, RIGHT_FOR_FIXED]) {
      const data = { studentId: student.id, problemSetId: setId, answer };
      expect((await sender.send('answer.submitted', data)).body.submission.score).toBe(1);
    }
    expect(await student.all(`/variants/${variantId}/submissions`)).toHaveLength(1);
  });
});

test('an added problem reaches everybody, and the points possible follow', async () => {
  const { room, student, setId, variantId } = await homework(staff());
  await student.submit(variantId, RIGHT);
  const receiver = await receiverFor(room, ['grade.changed']);
  expect(await addProblem(staff(), setId, { ...WIDE, points: 5, mail: false })).toMatchObject({
    position: 2,
    before: null,
  });
  expect(await receiver.settled()).toMatchObject([{ data: { points: 10, possible: 15 } }]);
  const [, added] = await variantsOf(student, setId);
  expect(added).toMatchObject({
    position: 2,
    round: 0,
    correction: { change: 'added', earlierWork: null },
  });
  await student.submit(added.id, await solutionOf(added));
  const late = await room.add();
  expect(await variantsOf(late, setId)).toMatchObject([{ correction: null }, { correction: null }]);
  expect(await staff().ok('GET', `/courses/${room.id}/gradebook`)).toMatchObject({
    problemSets: [{ points: 15 }],
    students: [{ points: 15, sets: [{ scores: [1, 1] }] }, { points: 0 }],
  });
});

test('in practice, the old variant keeps its own score and can still be answered', async () => {
  const { student, setId, variantId } = await homework(staff(), { practice: true });
  await student.submit(variantId, ONE_SLIP);
  await correct(staff(), setId, RESET);
  expect(await student.firstVariant(setId)).toMatchObject({
    revision: 1,
    attempts: 0,
    score: null,
  });
  await student.submit(variantId, RIGHT);
  expect(await student.ok('GET', `/variants/${variantId}`)).toMatchObject({
    attempts: 2,
    score: 1,
  });
});

test('a regrade of one problem leaves the others alone, and holds for its later answers', async () => {
  const problem = { problem: SMALL_PROBLEM, points: 10 };
  const { room, student, setId } = await homework(staff(), { problems: [problem, problem] });
  const scoresOf = async (who) => {
    for (const { id } of await variantsOf(who, setId)) await who.submit(id, ONE_SLIP);
    return (await variantsOf(who, setId)).map(({ score }) => score);
  };
  const [before] = await scoresOf(student);
  const preview = await previewRegrade(staff(), setId, { position: 2, carriedCredit: 0 });
  expect(preview).toMatchObject({ position: 2, progress: { total: 1 }, changed: 1, lowered: 1 });
  await applyRegrade(staff(), preview, false);
  const after = await scoresOf(student);
  expect(after[0]).toBe(before);
  expect(after[1]).toBeLessThan(before);
  expect(await scoresOf(await room.add())).toEqual(after);
  const set = await staff().ok('GET', `/problem-sets/${setId}`);
  expect(set.carriedCredit).toBe(1);
  expect(set.problems.map(({ regradedAs }) => regradedAs?.carriedCredit)).toEqual([undefined, 0]);

  await applyRegrade(staff(), await previewRegrade(staff(), setId, {}), false);
  expect(await scoresOf(student)).toEqual([before, before]);
  expect(await scoresOf(await room.add())).toEqual([before, before]);
  expect(
    (await staff().post(`/problem-sets/${setId}/regrades`, { position: 3 })).body.issues[0].path,
  ).toBe('position');
});

test('in a pool, only those who drew the problem get it anew, and an added one goes to all', async () => {
  const room = await Classroom.open(staff());
  await room.addStudents(30);
  const pooled = { problem: SMALL_PROBLEM, points: 10, pool: { name: 'A', pick: 1 } };
  const setId = await room.published({ problems: [pooled, pooled] });
  const drawsOf = async () =>
    (await variantsOf(staff(), setId)).map((one) => `${one.studentId} ${one.position}`).sort();
  const before = await drawsOf();
  const drewSecond = before.filter((draw) => draw.endsWith(' 2')).length;

  expect((await staff().ok('GET', `/problem-sets/${setId}/affected?position=2`)).students).toBe(
    drewSecond,
  );
  expect((await correct(staff(), setId, FIXED, 2)).progress.done).toBe(drewSecond);
  expect(await drawsOf()).toEqual(before);
  await addProblem(staff(), setId, { ...FIXED, points: 5 });
  const added = before.map((draw) => draw.replace(/\d$/, '3'));
  expect(await drawsOf()).toEqual([...before, ...added].sort());
  expect(await variantsOf(await room.add(), setId)).toHaveLength(2);
  const { problemSets } = await staff().ok('GET', `/courses/${room.id}/gradebook`);
  expect(problemSets).toMatchObject([{ points: 15 }]);
});

test('credit that falls with each attempt starts again, and stays so when it is recounted', async () => {
  const { room, student, setId, variantId } = await homework(staff(), { attemptCredit: [1, 0.5] });
  await student.submit(variantId, { rows: [] });
  await correct(staff(), setId, FIXED);
  expect((await student.submit(variantId, RIGHT)).body.credit).toBe(0.5);
  await student.submit((await student.firstVariant(setId)).id, RIGHT_FOR_FIXED);
  await staff().ok('PATCH', `/problem-sets/${setId}`, { maxAttempts: 3 });
  expect(await room.pointsOf(student)).toBe(10);
});

test('in a timed set, only those who have started are told, and a draft of the old problem is handed in', async () => {
  const room = await Classroom.open(staff());
  const [drafting, answering, waiting] = [await room.add(), await room.add(), await room.add()];
  const setId = await room.published({ timeLimitMinutes: 120, scoring: 'last' });
  const start = (student) => student.ok('POST', `/problem-sets/${setId}/start`);
  for (const [student, draft] of [
    [drafting, RIGHT],
    [answering, { rows: RIGHT.rows.slice(0, 1) }],
  ]) {
    await start(student);
    await student.ok('PUT', `/variants/${(await student.firstVariant(setId)).id}/draft`, draft);
  }
  expect((await correct(staff(), setId, { ...FIXED, mail: true, note: 'It is 9.' })).mailed).toBe(
    2,
  );
  await answering.submit((await answering.firstVariant(setId)).id, RIGHT_FOR_FIXED);

  const ids = [[drafting.id, answering.id]];
  await site.sql(
    `UPDATE extensions SET started_at = started_at - interval '121 minutes' WHERE student_id = ANY($1)`,
    ids,
  );
  const ofBoth = 'variant_id IN (SELECT id FROM variants WHERE student_id = ANY($1))';
  await site.sql(
    `UPDATE drafts SET hand_in_at = hand_in_at - interval '121 minutes' WHERE ${ofBoth}`,
    ids,
  );
  await until('the drafts to be dealt with', async () => {
    const due = await site.sql(
      `SELECT FROM drafts WHERE hand_in_at IS NOT NULL AND ${ofBoth}`,
      ids,
    );
    return due.length === 0;
  });
  expect(await room.pointsOf(drafting)).toBe(10);
  expect(await answering.firstVariant(setId)).toMatchObject({ attempts: 1, score: 1 });
  await start(waiting);
  expect(await waiting.firstVariant(setId)).toMatchObject({ revision: 1, correction: null });
});

test.each([
  { scoring: 'best', earlierWork: 'keep', points: 10 },
  { scoring: 'last', earlierWork: 'reset', points: 10 },
  { scoring: 'last', earlierWork: 'keep', points: 8.33 },
])(
  'a draft of the new problem and then an answer to the old one give $points with $scoring and $earlierWork',
  async ({ scoring, earlierWork, points }) => {
    const room = await Classroom.open(staff());
    const student = await room.add();
    const setId = await room.published({ timeLimitMinutes: 30, scoring });
    await student.ok('POST', `/problem-sets/${setId}/start`);
    const old = await student.firstVariant(setId);
    await correct(staff(), setId, { ...FIXED, earlierWork });
    const { id } = await student.firstVariant(setId);
    await student.ok('PUT', `/variants/${id}/draft`, RIGHT_FOR_FIXED);
    expect((await student.submit(old.id, ONE_SLIP)).status).toBe(201);
    await passTime(site, setId, 31 * 60);
    await draftsHandedIn(site, setId);
    expect(await room.pointsOf(student)).toBe(points);
  },
);

test('a paper that was printed before a correction is entered, and its student is told why the numbers differ', async () => {
  const room = await Classroom.open(staff());
  const student = await room.add();
  const setId = await room.published({ paperOnly: true });
  const [printed] = await variantsOf(staff(), setId);
  expect((await correct(staff(), setId, { ...FIXED, mail: true })).mailed).toBe(0);
  await staff().ok('PUT', `/variants/${printed.id}/entry`, RIGHT);
  await staff().ok('PUT', `/problem-sets/${setId}/release`);
  expect(await student.firstVariant(setId)).toMatchObject({
    score: 1,
    earlierVariantIds: [printed.id],
    correction: { earlierWork: 'keep' },
  });
});

test('a set is not unpublished with an entered answer in it, even one that does not count', async () => {
  const room = await Classroom.open(staff());
  await room.add();
  const setId = await room.published({ paperOnly: true });
  const [printed] = await variantsOf(staff(), setId);
  await correct(staff(), setId, RESET);
  await staff().ok('PUT', `/variants/${printed.id}/entry`, RIGHT);
  expect((await staff().post(`/problem-sets/${setId}/unpublish`)).body.code).toBe('already-seen');
});
