import { createHmac } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP, RIGHT, homework } from '../support/classroom.js';
import { untilBlocked } from '../support/locks.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';

const { site, administrator } = sharedServer(ALLOW_LOOPBACK);
const { receiverFor } = receivers();

test('an answer sends both grade events, signed as the specification says', async () => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    title: 'Übung "1" 🌳',
  });
  const receiver = await receiverFor(room);
  const { id, receivedAt } = (await student.submit(variantId, RIGHT)).body;

  const grade = {
    courseId: room.id,
    problemSetId: setId,
    problemSetTitle: 'Übung "1" 🌳',
    studentId: student.id,
    studentName: 'Member 1',
    email: 'member1@example.edu',
    studentNumber: null,
    login: null,
    points: 10,
    possible: 10,
    version: 1,
    submittedAt: receivedAt,
    excused: false,
  };
  const timestamp = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/);
  const submission = { submissionId: id, variantId, position: 1, attempt: 1, score: 1, credit: 1 };
  expect(await receiver.settled()).toEqual([
    { type: 'grade.changed', timestamp, data: grade },
    {
      type: 'submission.graded',
      timestamp,
      data: { ...grade, ...submission, practice: false, receivedAt },
    },
  ]);

  for (const { headers, body } of receiver.calls) {
    const key = Buffer.from(receiver.secret.replace(/^whsec_/, ''), 'base64');
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    expect(headers).toMatchObject({
      'content-type': 'application/json',
      'webhook-id': expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab]/),
      'webhook-signature': `v1,${createHmac('sha256', key).update(signed).digest('base64')}`,
    });
  }
});

test('the version rises with each change of the points, and with nothing else', async () => {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room, ['grade.changed']);
  await student.submit(variantId, RIGHT);
  await student.submit(variantId, ONE_SLIP);
  await student.submit(variantId, 'not an answer');
  await administrator().ok('PUT', `/variants/${variantId}/override`, {
    score: 0.25,
    reason: 'Copied',
  });
  await administrator().ok('DELETE', `/variants/${variantId}/override`);

  const events = await receiver.settled();
  expect(events.map(({ type, data }) => [type, data.version, data.points])).toEqual([
    ['grade.changed', 1, 10],
    ['grade.changed', 2, 2.5],
    ['grade.changed', 3, 10],
  ]);
});

test('a repeated answer is no event, and practice has no grade', async () => {
  const { room, student, variantId } = await homework(administrator(), { practice: true });
  const receiver = await receiverFor(room);
  await student.submit(variantId, RIGHT);
  await student.submit(variantId, RIGHT);
  expect(await receiver.settled()).toMatchObject([
    { type: 'submission.graded', data: { practice: true, score: 1, points: null, version: null } },
  ]);
});

test('an answer that the grader failed on is told of when it gets its grade', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  const receiver = await receiverFor(room, ['submission.graded']);
  const { body } = await site.withFault('grader-throws', () => student.submit(variantId, RIGHT));
  expect(await receiver.log()).toEqual([]);

  await administrator().ok('POST', `/problem-sets/${setId}/grade-unscored`);
  expect(await receiver.settled()).toMatchObject([
    { data: { submissionId: body.id, attempt: 1, score: 1, points: 10, version: 1 } },
  ]);
});

test('publishing and regrading are told of, and a preview is not', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const receiver = await receiverFor(room);
  const problemSetId = await room.published({ dueAt: '2099-01-01T12:00:00Z' });
  await student.submit((await student.firstVariant(problemSetId)).id, ONE_SLIP);
  const preview = await previewRegrade(administrator(), problemSetId, { carriedCredit: 0 });
  await applyRegrade(administrator(), preview, false);

  expect(await receiver.settled()).toMatchObject([
    {
      type: 'problem_set.published',
      data: { problemSetId, problems: 1, possible: 10, dueAt: '2099-01-01T12:00:00.000Z' },
    },
    { type: 'grade.changed', data: { version: 1 } },
    { type: 'submission.graded' },
    { type: 'grade.changed', data: { version: 2, points: await room.pointsOf(student) } },
    { type: 'regrade.completed', data: { problemSetId, regradeId: preview.id, marked: 1 } },
  ]);
});

test('a published set with a pool is told of as one student has it', async () => {
  const room = await Classroom.open(administrator());
  const receiver = await receiverFor(room);
  const pooled = { kind: 'huffman-table', points: 4, pool: { name: 'A', pick: 2 } };
  await room.published({ problems: [pooled, pooled, pooled, { kind: 'huffman-table' }] });
  expect(await receiver.settled()).toMatchObject([{ data: { problems: 3, possible: 9 } }]);
});

test('an event commits with its change or not at all, and stays in its course', async () => {
  const { room, student, setId, variantId } = await homework(administrator());
  const receiver = await receiverFor(room);
  const elsewhere = await receiverFor(await Classroom.open(administrator()));
  await student.submit(variantId, RIGHT);

  const database = await site.connect();
  await database.query('BEGIN');
  await database.query('UPDATE variants SET score = 0 WHERE id = $1', [variantId]);
  await database.query('SELECT settle_grades($1, $2)', [setId, [student.id]]);
  const inside = await database.query('SELECT FROM webhook_deliveries WHERE endpoint_id = $1', [
    receiver.id,
  ]);
  await database.end();

  expect(inside.rowCount).toBe(3);
  expect(await receiver.log()).toHaveLength(2);
  expect(await elsewhere.log()).toEqual([]);
});

test('an answer that meets the deletion of an endpoint is still graded', async () => {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room);
  const database = await site.connect();
  await database.query('BEGIN');
  await database.query('DELETE FROM webhook_endpoints WHERE id = $1', [receiver.id]);
  const reply = student.submit(variantId, RIGHT);
  await untilBlocked(site);
  await database.query('COMMIT');
  await database.end();
  expect((await reply).body.score).toBe(1);
});
