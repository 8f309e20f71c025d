import { expect, test } from '@jest/globals';
import type { AuditEntry } from '#accounts';
import type { WebhookWithSecret } from '#lms';
import { Classroom, RIGHT, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { ALLOW_LOOPBACK, type Receiver, receivers } from '../support/webhook-receiver.js';

const { site, administrator } = sharedServer(ALLOW_LOOPBACK);
const { receiverFor, unregistered } = receivers();

async function testCall(receiver: Receiver) {
  await administrator().ok('POST', `${receiver.path}/test`);
  await receiver.attempted(1);
  return receiver.calls[receiver.calls.length - 1];
}

test('a secret is shown once, and is in no reply and no table afterwards', async () => {
  const room = await Classroom.open(administrator());
  const receiver = await receiverFor(room);
  expect(receiver.secret).toMatch(/^whsec_[\w+/]{43}=$/);
  const everything = JSON.stringify([
    await administrator().all(`/courses/${room.id}/webhooks`),
    await site.sql('SELECT * FROM webhook_endpoints'),
    await site.sql('SELECT * FROM audit_entries'),
  ]);
  expect(everything).toContain(receiver.url);
  expect(everything).not.toContain(receiver.secret.slice(6, 30));
});

test.each([
  [{ url: 'hooks' }, /starts with https/],
  [{ url: '' }, /must not be empty/],
  [{ url: 'ftp://127.0.0.1/' }, /starts with https/],
  [{ url: 'http://name:word@127.0.0.1/' }, /password/],
  [{ url: 'none', events: [] }, /^events/],
  [{ url: 'none', events: ['grade.change'] }, /grade\.changed/],
])('%j is refused with its cause', async (body, cause) => {
  const room = await Classroom.open(administrator());
  const reply = await administrator().post(`/courses/${room.id}/webhooks`, body);
  expect(reply.body).toMatchObject({ status: 422, detail: expect.stringMatching(cause) });
});

test("only the course's instructors reach an endpoint, and never in the demo course", async () => {
  const room = await Classroom.open(administrator());
  const elsewhere = await Classroom.open(administrator());
  const { path, id, url } = await receiverFor(room);
  const [instructor, assistant, outsider] = [
    await room.add('instructor'),
    await room.add('assistant'),
    await elsewhere.add('instructor'),
  ];
  for (const read of [path, `${path}/deliveries`]) {
    const replies = await Promise.all(
      [instructor, assistant, outsider].map((who) => who.get(read)),
    );
    expect(replies.map(({ status }) => status)).toEqual([200, 404, 404]);
  }
  expect((await outsider.post(`${path}/secret`)).status).toBe(404);
  expect((await outsider.post(`/courses/${elsewhere.id}/webhooks/${id}/secret`)).status).toBe(404);

  await site.sql('UPDATE courses SET is_demo = true WHERE id = $1', [room.id]);
  const refusals = [
    await instructor.post(`/courses/${room.id}/webhooks`, { url }),
    await instructor.post(`/courses/${room.id}/webhook-inbox/secret`),
    await instructor.send('PATCH', path, { url }),
    await instructor.post(`${path}/test`),
    await instructor.post(`${path}/replay`),
  ];
  expect(refusals.map(({ body }) => body.code)).toEqual(Array(5).fill('demo'));
});

test('a course has at most 20 endpoints, however they are asked for', async () => {
  const room = await Classroom.open(administrator());
  const { url } = await unregistered(room);
  const replies = await Promise.all(
    Array.from({ length: 23 }, () => administrator().post(`/courses/${room.id}/webhooks`, { url })),
  );
  expect(replies.filter(({ body }) => body.code === 'too-many-webhooks')).toHaveLength(3);
});

test('after a rotation both secrets sign, until the grace period ends', async () => {
  const receiver = await receiverFor(await Classroom.open(administrator()));
  const rotate = (query = '') =>
    administrator().ok<WebhookWithSecret>('POST', `${receiver.path}/secret${query}`);
  const second = await rotate();
  expect(second.previousSecretUntil).not.toBeNull();
  const during = await testCall(receiver);
  expect(receiver.verify(during).type).toBe('webhook.test');
  expect(receiver.verify(during, second.secret).type).toBe('webhook.test');

  await site.sql(`UPDATE webhook_endpoints SET previous_until = '2000-01-01' WHERE id = $1`, [
    receiver.id,
  ]);
  const afterwards = await testCall(receiver);
  expect(() => receiver.verify(afterwards)).toThrow('No matching signature');
  expect(receiver.verify(afterwards, second.secret).type).toBe('webhook.test');

  const third = await rotate('?graceHours=0');
  const atOnce = await testCall(receiver);
  expect(() => receiver.verify(atOnce, second.secret)).toThrow('No matching signature');
  expect(receiver.verify(atOnce, third.secret).type).toBe('webhook.test');
});

test('events wait while an endpoint is off, go to its new address, and all of it is audited', async () => {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room);
  const moved = await unregistered(room);
  await administrator().ok('PATCH', receiver.path, { enabled: false });
  await student.submit(variantId, RIGHT);
  expect(await receiver.state()).toMatchObject({
    enabled: false,
    disabledBy: 'instructor',
    pending: 2,
  });
  expect((await administrator().post(`${receiver.path}/test`)).body.code).toBe('webhook-disabled');

  await administrator().ok('PATCH', receiver.path, { url: `${moved.url}?token=private` });
  await administrator().ok('PATCH', receiver.path, { enabled: true });
  await receiver.settled();
  expect([receiver.calls.length, moved.calls.length]).toEqual([0, 2]);

  await administrator().ok('DELETE', receiver.path);
  expect(await administrator().all(`/courses/${room.id}/webhooks`)).toEqual([]);
  const audit = await administrator().all<AuditEntry>(
    `/courses/${room.id}/audit?subjectId=${receiver.id}`,
  );
  expect(audit.map(({ action }) => action)).toEqual(
    ['created', 'disabled', 'edited', 'enabled', 'deleted'].map((verb) => `webhook.${verb}`),
  );
  expect(JSON.stringify(audit)).not.toContain('private');
});

test('a delivered event can be replayed, alone or with all since a time, under its own id', async () => {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room, ['grade.changed']);
  await student.submit(variantId, RIGHT);
  const { id, createdAt, body } = await receiver.attempted(1);

  await administrator().ok('POST', `${receiver.path}/deliveries/${id}/replay`);
  await receiver.attempted(2);
  expect(await administrator().ok('POST', `${receiver.path}/replay`)).toEqual({ queued: 0 });
  expect(await administrator().ok('POST', `${receiver.path}/replay?since=${createdAt}`)).toEqual({
    queued: 1,
  });
  await receiver.attempted(3);
  expect(receiver.calls).toMatchObject(Array(3).fill({ body, headers: { 'webhook-id': id } }));

  const other = await receiverFor(room);
  expect((await administrator().post(`${other.path}/deliveries/${id}/replay`)).status).toBe(404);
});
