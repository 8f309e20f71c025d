import { describe, expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { applyRegrade, movesOf, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();

const preview = (setId: string, options = {}) => previewRegrade(administrator(), setId, options);
const lastAudit = async ({ id }: Classroom) =>
  (await administrator().all(`/courses/${id}/audit`)).at(-1);

async function slipped(set = {}) {
  const scene = await homework(administrator(), set);
  return {
    ...scene,
    submissionId: (await scene.student.submit(scene.variantId, ONE_SLIP)).body.id,
  };
}

describe('a regrade', () => {
  test('previews who moves, changes nothing until applied, and keeps the old grade', async () => {
    const { room, student, setId, submissionId } = await slipped();
    const classmate = await room.add();
    await classmate.submit((await classmate.firstVariant(setId)).id, RIGHT);

    const regrade = await preview(setId, { carriedCredit: 0 });
    expect(regrade).toMatchObject({
      status: 'ready',
      progress: { done: 2, total: 2 },
      changed: 1,
      raised: 0,
      lowered: 1,
    });
    const moves = [
      { id: student.id, name: 'Member 1', before: 8.33, after: 6.67, afterNeverLower: 8.33 },
    ];
    expect(await movesOf(administrator(), regrade)).toEqual(moves);
    expect(await room.pointsOf(student)).toBe(8.33);

    const latecomer = await room.add();
    await latecomer.submit((await latecomer.firstVariant(setId)).id, ONE_SLIP);
    expect(await applyRegrade(administrator(), regrade, false)).toMatchObject({
      status: 'applied',
      lowered: 2,
    });
    expect(await applyRegrade(administrator(), regrade, false)).toMatchObject({
      status: 'applied',
      lowered: 2,
    });
    for (const [person, points] of [
      [student, 6.67],
      [latecomer, 6.67],
      [classmate, 10],
    ]) {
      expect(await room.pointsOf(person)).toBe(points);
    }
    expect(await student.all(`/submissions/${submissionId}/history`)).toMatchObject([
      { grade: { score: 0.8333 } },
    ]);
    expect((await student.get(`/submissions/${submissionId}/file`)).text).toBe(
      JSON.stringify(ONE_SLIP),
    );
    expect(
      (await classmate.submit((await classmate.firstVariant(setId)).id, ONE_SLIP)).body.grade.score,
    ).toBe(0.6667);
    expect(await lastAudit(room)).toMatchObject({
      action: 'regrade.applied',
      details: { changes: { carriedCredit: { from: 1, to: 0 } } },
    });
  });

  test('that never lowers holds through a later recount, until one that may', async () => {
    const { room, student, setId, submissionId } = await slipped();
    await applyRegrade(administrator(), await preview(setId, { carriedCredit: 0 }), true);
    expect(await student.ok('GET', `/submissions/${submissionId}`)).toMatchObject({
      score: 0.8333,
      grade: { score: 0.6667 },
    });
    await administrator().ok('PATCH', `/problem-sets/${setId}`, { scoring: 'last' });
    expect(await room.pointsOf(student)).toBe(8.33);

    await applyRegrade(administrator(), await preview(setId), false);
    expect(await room.pointsOf(student)).toBe(6.67);
  });

  test("mends an older grader's marks, with late credit, and leaves an override standing", async () => {
    const dueAt = new Date(Date.now() - 1000).toISOString();
    const { room, student, setId, submissionId, variantId } = await slipped({
      dueAt,
      lateCredit: [{ credit: 0.5 }],
    });
    await site.sql(
      `UPDATE submissions SET grade = '{"score":0,"rows":[],"fields":{}}', score = 0, grader_version = 0 WHERE id = $1`,
      [submissionId],
    );
    await administrator().ok('PUT', `/variants/${variantId}/override`, {
      score: 0.2,
      reason: 'For now',
    });
    expect(await applyRegrade(administrator(), await preview(setId), true)).toMatchObject({
      changed: 1,
      raised: 0,
    });
    expect(await room.pointsOf(student)).toBe(2);
    expect(await student.all(`/submissions/${submissionId}/history`)).toMatchObject([
      { graderVersion: 0 },
    ]);
    await administrator().ok('DELETE', `/variants/${variantId}/override`);
    expect(await room.pointsOf(student)).toBe(4.17);
  });

  test('keeps a grade that the grader now fails on, and scores an answer that had none', async () => {
    const { room, student, setId, variantId } = await slipped();
    await site.withFault('grader-throws', async () => {
      expect((await student.submit(variantId, RIGHT)).status).toBe(202);
      const regrade = await preview(setId, { carriedCredit: 0 });
      expect(await applyRegrade(administrator(), regrade, false)).toMatchObject({
        skipped: 2,
        changed: 0,
      });
    });
    expect(await room.pointsOf(student)).toBe(8.33);
    const regrade = await preview(setId);
    expect(await movesOf(administrator(), regrade)).toMatchObject([{ before: 8.33, after: 10 }]);
    await applyRegrade(administrator(), regrade, false);
    expect(await room.pointsOf(student)).toBe(10);
  });

  test('marks an answer once, unless it has changed since the preview', async () => {
    const { room, student, setId } = await slipped();
    const classmate = await room.add();
    const { body } = await classmate.submit((await classmate.firstVariant(setId)).id, ONE_SLIP);
    const regrade = await preview(setId, { carriedCredit: 0 });
    expect(
      await administrator().ok('GET', `/courses/${room.id}/members/${classmate.id}/export`),
    ).toMatchObject({ previewedScores: [{ submissionId: body.id, score: 0.6667 }] });
    await site.sql('UPDATE submissions SET grader_version = 0 WHERE id = $1', [body.id]);

    // With the grader failing, whatever is marked again is skipped.
    expect(
      await site.withFault('grader-throws', () => applyRegrade(administrator(), regrade, false)),
    ).toMatchObject({ progress: { done: 2 }, changed: 1, skipped: 1 });
    expect([await room.pointsOf(student), await room.pointsOf(classmate)]).toEqual([6.67, 8.33]);
    expect(await site.sql('SELECT FROM new_grades WHERE regrade_id = $1', [regrade.id])).toEqual(
      [],
    );
  });

  test('whose preview a newer one has replaced cannot be applied', async () => {
    const { setId } = await slipped();
    const older = await preview(setId, { carriedCredit: 0 });
    await preview(setId, { carriedCredit: 0.5 });
    await expect(applyRegrade(administrator(), older, false)).rejects.toThrow(/discarded/);
  });
});

test('an override needs a reason, outlasts later answers, and is on record', async () => {
  const { room, student, variantId } = await slipped();
  const assistant = await room.add('assistant');
  const path = `/variants/${variantId}/override`;
  expect((await assistant.send('PUT', path, { score: 0.5, reason: ' ' })).status).toBe(422);
  await assistant.ok('PUT', path, { score: 0.5, reason: 'Handed in on paper' });
  expect(await lastAudit(room)).toMatchObject({
    action: 'grade.overridden',
    actorId: assistant.id,
    subjectId: student.id,
    details: { changes: { score: { from: 0.8333, to: 0.5 } }, reason: 'Handed in on paper' },
  });
  await student.submit(variantId, RIGHT);
  expect(await student.ok('GET', `/variants/${variantId}`)).toMatchObject({
    score: 0.5,
    earned: 1,
    override: { reason: 'Handed in on paper' },
  });
  expect(await room.pointsOf(student)).toBe(5);
  await assistant.ok('DELETE', path);
  expect(await room.pointsOf(student)).toBe(10);
});

test('an override of a problem that was never answered leaves no points behind', async () => {
  const { room, student, variantId } = await homework(administrator());
  const points = async () =>
    (await student.all(`/courses/${room.id}/members/${student.id}/work`))[0].points;
  await administrator().ok('PUT', `/variants/${variantId}/override`, {
    score: 1,
    reason: 'Oral exam',
  });
  expect(await points()).toBe(10);
  await administrator().ok('DELETE', `/variants/${variantId}/override`);
  expect(await points()).toBeNull();
});

test('a dropped problem leaves both the points and the points possible', async () => {
  const problems = [6, 1.005].map((points) => ({ problem: SMALL_PROBLEM, points }));
  const { room, student, setId } = await slipped({ problems });
  await student.submit((await student.all(`/problem-sets/${setId}/variants`))[1].id, RIGHT);
  const totals = async (changes: object) => {
    await administrator().ok('PATCH', `/problem-sets/${setId}/problems/1`, changes);
    const book = await administrator().ok('GET', `/courses/${room.id}/gradebook`);
    return [book.students[0].points, book.problemSets[0].points];
  };
  expect(await totals({ dropped: true })).toEqual([1.01, 1.01]);
  expect(await totals({ dropped: false, points: 12 })).toEqual([11, 13.01]);
});

test('a student asks for a review, and staff answer it once', async () => {
  const { room, student, submissionId } = await slipped();
  const [classmate, assistant] = [await room.add(), await room.add('assistant')];
  const ask = () =>
    student.post(`/submissions/${submissionId}/reviews`, { message: 'Row 2\nis a typo.' });
  const { body: review } = await ask();
  expect((await ask()).body.code).toBe('review-open');
  const reviews = `/courses/${room.id}/reviews`;
  expect(await classmate.all(reviews)).toEqual([]);
  expect(await assistant.all(`${reviews}?status=open`)).toMatchObject([
    { studentId: student.id, message: 'Row 2\nis a typo.' },
  ]);

  await assistant.ok('POST', `${reviews}/${review.id}/answer`, { message: 'Agreed.', score: 0.95 });
  expect(
    (await assistant.post(`${reviews}/${review.id}/answer`, { message: 'No.', score: 0 })).status,
  ).toBe(409);
  expect(await student.all(reviews)).toMatchObject([
    { status: 'answered', answer: 'Agreed.', answeredBy: 'Member 3' },
  ]);
  expect(await room.pointsOf(student)).toBe(9.5);
  expect((await ask()).status).toBe(201);
});
