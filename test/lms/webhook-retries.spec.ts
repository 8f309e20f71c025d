import type { ServerResponse } from 'node:http';
import { expect, test } from '@jest/globals';
import type { DeliveryView } from '#lms';
import { Classroom, RIGHT, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, type Receiver, receivers } from '../support/webhook-receiver.js';

const { site, administrator } = sharedServer(ALLOW_LOOPBACK);
const { receiverFor, unregistered } = receivers();

const HOUR = 3600;

/** A receiver that one event is on its way to. */
async function oneEvent(behave: Receiver['behave']) {
  const { room, student, variantId } = await homework(administrator());
  const receiver = await receiverFor(room, ['grade.changed']);
  receiver.behave = behave;
  await student.submit(variantId, RIGHT);
  return { room, receiver, variantId };
}

function plannedWait({ attempts, nextAttemptAt }: DeliveryView): number {
  const { at, milliseconds } = attempts[attempts.length - 1];
  return (Date.parse(String(nextAttemptAt)) - Date.parse(at) - milliseconds) / 1000;
}

function backlog(room: Classroom, count: number) {
  return site.sql(
    `SELECT emit_webhook($1, 'grade.changed', jsonb_build_object('n', n)) FROM generate_series(1, $2) n`,
    [room.id, count],
  );
}

test('a failing event follows the schedule, then its endpoint is turned off and nothing is lost', async () => {
  const { receiver, variantId } = await oneEvent(() => 500);
  const waits = [5, 300, 1800, ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR)];
  for (const [index, wait] of waits.entries()) {
    const planned = plannedWait(await receiver.attempted(index + 1));
    expect(planned).toBeGreaterThanOrEqual(wait);
    expect(planned).toBeLessThanOrEqual(wait * 1.1);
    await until('the failure to count', async () => {
      const passed = await site.sql(
        `UPDATE webhook_endpoints SET failing_since = failing_since - make_interval(secs => $2)
         WHERE id = $1 AND failures > $3 RETURNING id`,
        [receiver.id, planned, index],
      );
      return passed.length > 0;
    });
    await site.sql(
      `UPDATE webhook_deliveries SET due_at = created_at WHERE endpoint_id = $1 AND tries = $2`,
      [receiver.id, index + 1],
    );
  }
  expect(await receiver.attempted(10)).toMatchObject({ status: 'failed', nextAttemptAt: null });
  await until('it to be turned off', async () => (await receiver.state()).disabledBy === 'failing');
  expect(new Set(receiver.calls.map(({ headers }) => headers['webhook-id'])).size).toBe(1);

  await administrator().ok('PUT', `/variants/${variantId}/override`, {
    score: 0.5,
    reason: 'Late',
  });
  expect(await receiver.state()).toMatchObject({
    pending: 1,
    failed: 1,
    problem: 'The receiver answered 500 Internal Server Error.',
  });
  receiver.behave = () => 200;
  await administrator().ok('PATCH', receiver.path, { enabled: true });
  await administrator().ok('POST', `${receiver.path}/replay`);
  expect((await receiver.settled()).map(({ data }) => data.points)).toEqual([10, 5]);
  expect(await receiver.state()).toMatchObject({ enabled: true, failed: 0, problem: null });
});

test('410 turns the endpoint off at once, and keeps the event', async () => {
  const { receiver } = await oneEvent(() => 410);
  await until('it to be turned off', async () => !(await receiver.state()).enabled);
  expect(await receiver.state()).toMatchObject({ disabledBy: 'gone', pending: 1 });
  receiver.behave = () => 200;
  await administrator().ok('PATCH', receiver.path, { enabled: true });
  expect(await receiver.settled()).toHaveLength(1);
});

test('Retry-After rests the event and its endpoint, until somebody asks by hand', async () => {
  const { receiver } = await oneEvent(
    (response) => void response.writeHead(429, { 'retry-after': HOUR }).end(),
  );
  expect(plannedWait(await receiver.attempted(1))).toBe(HOUR);
  await until('the pause', async () => (await receiver.state()).pausedUntil !== null);
  receiver.behave = () => 200;
  await administrator().ok('POST', `${receiver.path}/replay`);
  expect(await receiver.settled()).toHaveLength(1);
});

test('the log says why an attempt failed, and a redirect is a failure', async () => {
  const room = await Classroom.open(administrator());
  const receiver = await receiverFor(room);
  const target = await unregistered(room);
  const cases: [(response: ServerResponse) => unknown, number | null, RegExp][] = [
    [(response) => response.writeHead(307, { location: target.url }).end(), 307, /not followed/],
    [
      (response) => response.writeHead(400).end('No such\n\0user'),
      400,
      /400 Bad Request: No such .user$/,
    ],
    [(response) => response.writeHead(500).end('x'.repeat(5_000_000)), 500, /: x{300}$/],
    [(response) => response.destroy(), null, /socket hang up/],
  ];
  for (const [behave, status, problem] of cases) {
    receiver.behave = (response) => void behave(response);
    await administrator().ok('POST', `${receiver.path}/test`);
    expect(await receiver.attempted(1)).toMatchObject({
      status: 'failed',
      attempts: [{ status, problem: expect.stringMatching(problem) }],
    });
  }
  expect(target.calls).toEqual([]);
});

test('receivers that hang on thousands of events keep nobody else waiting', async () => {
  const stuck = await Classroom.open(administrator());
  const hanging = [];
  for (let count = 0; count < 12; count++) {
    const receiver = await receiverFor(stuck);
    receiver.behave = () => undefined;
    hanging.push(receiver);
  }
  await backlog(stuck, 2000);
  for (const { calls } of hanging) await until('a call to hang', () => calls.length > 0);

  const healthy = await receiverFor(stuck);
  await backlog(stuck, 2000);
  await until('the calls', () => healthy.calls.length >= 2000);
  expect(await healthy.settled()).toHaveLength(2000);
  expect(healthy.calls).toHaveLength(2000);
  // Eight at first, and then one at a time.
  for (const { calls } of hanging) expect(calls.length).toBeLessThan(20);
});

test('a receiver that is down is probed, not sent its whole backlog', async () => {
  const room = await Classroom.open(administrator());
  const receiver = await receiverFor(room);
  receiver.behave = () => 503;
  await backlog(room, 500);
  await until('the pause', async () => (await receiver.state()).pausedUntil !== null);
  expect(receiver.calls.length).toBeLessThan(30);

  receiver.behave = () => 200;
  expect(await receiver.settled()).toHaveLength(500);
});
