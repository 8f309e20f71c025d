// A student's variants of one problem count as one problem, wherever scores go.
import { expect, test } from '@jest/globals';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { ALL_ROWS, Solver, WIDE, homeworkWithNewNumbers } from '../support/new-numbers.js';
import { applyRegrade, movesOf, previewRegrade } from '../support/regrades.js';
import { until } from '../support/until.js';
import { receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const { site, administrator, linked } = sharedCampus();
const { receiverFor } = receivers();

/** Each answer short of full marks is on other numbers than the one before. */
const scene = (set: object = {}) =>
  homeworkWithNewNumbers(administrator(), { newNumbersAfter: 1, ...set });
const pointsFor = ({ score }: { score: number | null }) => Math.round(score * 1000) / 100;

test('attempts are numbered and limited across variants, and an extension adds to them', async () => {
  const { student, setId, solver } = await scene({ maxAttempts: 3 });
  const results = [await solver.handIn(1), await solver.handIn(2), await solver.handIn(3)];
  expect(results.map(({ attempt }) => attempt)).toEqual([1, 2, 3]);
  const last = await solver.current();
  expect(last).toMatchObject({ round: 2, attemptsLeft: 0 });
  expect((await student.refused(last.id, await solver.rowsOf(last.id, 4))).body.code).toBe(
    'no-attempts-left',
  );

  const extension = `/problem-sets/${setId}/extensions/${student.id}`;
  await administrator().ok('PUT', extension, { extraAttempts: 2 });
  expect((await solver.handIn(4)).attempt).toBe(4);
  expect(await solver.current()).toMatchObject({ round: 3, attemptsLeft: 1 });
});

test('best or last, and late credit, choose among the answers to all variants', async () => {
  const { room, student, solver, edit } = await scene();
  const [best, last] = [await solver.handIn(6), await solver.handIn(4)];
  expect(last.score).toBeLessThan(best.score);
  expect(await room.pointsOf(student)).toBe(pointsFor(best));
  await edit({ scoring: 'last' });
  expect(await room.pointsOf(student)).toBe(pointsFor(last));

  await site.sql("UPDATE submissions SET received_at = '2000-01-01' WHERE id = $1", [last.id]);
  await edit({ scoring: 'best', dueAt: '2001-01-01', lateCredit: [{ credit: 0.1 }] });
  expect(await room.pointsOf(student)).toBe(pointsFor(last));
  expect((await solver.handIn(ALL_ROWS)).score).toBe(0.1);
  expect(await solver.current()).toMatchObject({ round: 2, score: last.score });
});

test('an override stays through new numbers, and a review of old numbers can set one', async () => {
  const { room, student, solver, first } = await scene();
  const path = `/variants/${first.id}/override`;
  await administrator().ok('PUT', path, { score: 0.2, reason: 'Oral' });
  const result = await solver.handIn(6);
  expect(await solver.current()).toMatchObject({
    round: 1,
    score: 0.2,
    earned: result.score,
    override: { reason: 'Oral' },
  });

  const review = await student.ok('POST', `/submissions/${result.id}/reviews`, { message: '?' });
  const reply = { message: 'Nearly', score: 0.95 };
  await administrator().ok('POST', `/courses/${room.id}/reviews/${review.id}/answer`, reply);
  expect(await room.pointsOf(student)).toBe(9.5);
  await administrator().ok('DELETE', path);
  expect(await room.pointsOf(student)).toBe(pointsFor(result));
});

test('a regrade of an answer to old numbers moves the points as its preview says', async () => {
  const { room, student, setId, solver } = await scene();
  const best = await solver.handIn(6);
  await solver.handIn(2);
  await site.sql('UPDATE submissions SET score = 0.99 WHERE id = $1', [best.id]);
  await administrator().ok('PATCH', `/problem-sets/${setId}`, { maxAttempts: 9 });

  const preview = await previewRegrade(administrator(), setId, {});
  expect(await movesOf(administrator(), preview)).toMatchObject([
    { before: 9.9, after: pointsFor(best), afterNeverLower: 9.9 },
  ]);
  expect(await room.pointsOf(student)).toBe(9.9);
  await applyRegrade(administrator(), preview, false);
  expect(await room.pointsOf(student)).toBe(pointsFor(best));
});

test('the gradebook, its files, the lists and insights show one problem', async () => {
  const { room, student, setId, solver } = await scene();
  const [first, best, last] = [
    await solver.handIn(4),
    await solver.handIn(6),
    await solver.handIn(5),
  ];
  const get = (path: string) => administrator().ok('GET', path);
  const course = `/courses/${room.id}`;
  expect((await get(`${course}/gradebook`)).students).toMatchObject([
    { sets: [{ points: pointsFor(best), scores: [best.score] }] },
  ]);
  const csv = await administrator().get(`${course}/gradebook?format=csv&columns=problems`);
  expect(csv.text).toContain(`,${pointsFor(best)}`);
  expect(await administrator().all(`${course}/members/${student.id}/work`)).toMatchObject([
    { possible: 10, problems: [{ round: 3, attempts: 3, score: best.score }] },
  ]);
  expect(await get(`/problem-sets/${setId}`)).toMatchObject({ progress: { done: 1, total: 1 } });
  expect(await administrator().all(`/problem-sets/${setId}/variants`)).toMatchObject([
    { id: last.newVariantId },
  ]);
  for (const [attempt, { score }] of Object.entries({ first, best, last })) {
    expect(await get(`/problem-sets/${setId}/insights?attempt=${attempt}`)).toMatchObject({
      problems: [{ attempted: 1, mean: expect.closeTo(score, 3) }],
    });
  }
});

test('a copy of a classmate’s old numbers is flagged, and one’s own old work is not', async () => {
  const { room, student, setId, solver, first } = await scene();
  const copier = await room.add();
  const answer = await solver.rowsOf(first.id, ALL_ROWS);
  const flags = () => administrator().all(`/problem-sets/${setId}/sharing-flags`);
  await student.submit((await solver.handIn(3)).newVariantId, answer);
  expect(await flags()).toEqual([]);

  const { score } = (await copier.submit((await copier.firstVariant(setId)).id, answer)).body;
  expect(await flags()).toMatchObject([
    { student: { id: copier.id, score }, classmate: { id: student.id, variantId: first.id } },
  ]);
});

test('a student’s export has every variant, and erasing them takes every one', async () => {
  const { room, student, solver, first } = await scene();
  const [one, two] = [await solver.handIn(1), await solver.handIn(2)];
  const member = `/courses/${room.id}/members/${student.id}`;
  expect(await student.ok('GET', `${member}/export`)).toMatchObject({
    variants: [first.id, one.newVariantId, two.newVariantId].map((id) => ({ id, solution: null })),
    submissions: [{ id: one.id }, { id: two.id }],
  });
  expect(await administrator().ok('POST', `${member}/erase`, { name: 'Member 1' })).toEqual({
    variants: 3,
    submissions: 2,
  });
});

test('webhooks tell of each attempt, and of the points only when they change', async () => {
  const { room, solver, first } = await scene();
  const receiver = await receiverFor(room, ['submission.graded', 'grade.changed']);
  const best = await solver.handIn(6);
  await solver.handIn(2);
  const events = await receiver.settled();
  const dataOf = (type: string) =>
    events.filter((one) => one.type === type).map(({ data }) => data);
  const grade = { points: pointsFor(best), possible: 10, version: 1 };
  expect(dataOf('grade.changed')).toMatchObject([grade]);
  expect(dataOf('submission.graded').sort((a, b) => a.attempt - b.attempt)).toMatchObject([
    { ...grade, attempt: 1, variantId: first.id },
    { ...grade, attempt: 2, variantId: best.newVariantId },
  ]);
});

test('a relayed answer goes to the numbers that it was written for', async () => {
  const { room, student, setId, solver, first } = await scene();
  const sender = await Sender.of(room);
  const relay = (data: object, id?: string) =>
    sender.send('answer.submitted', { studentId: student.id, problemSetId: setId, ...data }, id);
  const answer = await solver.rowsOf(first.id, 3);
  const { submission } = (await relay({ answer }, 'one')).body;

  // As after a crash between storing the answer and storing the message's receipt.
  await site.sql('DELETE FROM webhook_receipts WHERE course_id = $1', [room.id]);
  expect((await relay({ answer }, 'one')).body.submission).toEqual(submission);
  const stale = { answer: await solver.rowsOf(first.id, 4), variantId: first.id };
  expect((await relay(stale)).body.code).toBe('variant-replaced');
  expect((await relay({ answer, variantId: setId })).status).toBe(422);

  const right = await solver.rowsOf(submission.newVariantId, ALL_ROWS);
  expect((await relay({ answer: right })).body.submission).toMatchObject({ attempt: 2, score: 1 });
});

test('the LMS gets the points that count, out of the same total', async () => {
  const campus = await linked('moodle');
  const { setId, student, user, column } = await campus.homework({
    problems: [WIDE],
    newNumbersAfter: 1,
  });
  const solver = new Solver(administrator(), student, setId);
  // The LMS scales a score to its column, so a larger total would show as fewer points.
  const arrives = (score: number) =>
    until(`${score} in the LMS`, () => column.results.get(user.sub)?.score === score);
  await arrives(pointsFor(await solver.handIn(5)));
  await solver.handIn(ALL_ROWS);
  await arrives(10);
});
