import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from '@jest/globals';
import type { Variant } from '#courses';
import type { Gradebook } from '#grading';
import { Classroom, ONE_SLIP, RIGHT, homework } from '../support/classroom.js';
import { untilBlocked } from '../support/locks.js';
import { sharedServer } from '../support/shared-server.js';
import { Site } from '../support/site.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

// This server only lends its Postgres. Each test has an empty database there.
const { site } = sharedServer({}, new Site());
const { receiverFor } = receivers();

const TOKEN = 'an-administrator-token-for-webhook-tests';

const running: StepmarkProcess[] = [];
afterEach(() => Promise.all(running.splice(0).map((started) => started.stop())));

function start(args: string[], settings: Record<string, string>): Promise<StepmarkProcess> {
  const started = site.run(args, settings);
  running.push(started);
  return started.ready();
}

async function deployment(name: string) {
  await site.sql(`CREATE DATABASE ${name}`);
  const folder = join(site.folder, name);
  const settings = {
    ...ALLOW_LOOPBACK,
    DATABASE_URL: site.databaseUrl(name),
    STEPMARK_ADMIN_TOKEN: TOKEN,
  };
  return {
    folder,
    api: (port = '0', more = {}) =>
      start(['api', '--port', port, '--data', folder], { ...settings, ...more }),
    worker: (data = folder, more = {}) =>
      start(['worker', '--data', data], { ...settings, ...more }),
    sql: (text: string) => site.sql(text, [], name),
  };
}

test("with half the calls failing and the worker killed midway, 500 students' final grades arrive", async () => {
  const { api, worker, sql } = await deployment('killed');
  const [server, doomed] = await Promise.all([api(), worker()]);
  const { administrator } = server;
  const room = await Classroom.open(administrator);
  const ids = await room.addStudents(500);
  const problemSetId = await room.published();
  const variants = await administrator.all<Variant>(`/problem-sets/${problemSetId}/variants`);
  const lms = await Sender.of(room);
  const receiver = await receiverFor(room, ['grade.changed']);
  receiver.behave = (response) => {
    const { length } = receiver.calls;
    if (length === 600) return void doomed.stop('SIGKILL');
    if (length % 2 === 0) return 200;
    return length % 4 === 1 ? 500 : void response.destroy();
  };

  const work = async ({ id, studentId }: Variant, index: number) => {
    for (const answer of index % 2 ? [ONE_SLIP] : [ONE_SLIP, RIGHT]) {
      expect((await lms.send('answer.submitted', { studentId, problemSetId, answer })).status).toBe(
        200,
      );
    }
    if (index % 5 === 0)
      await administrator.ok('PUT', `/variants/${id}/override`, {
        score: index / 1000,
        reason: 'Checked',
      });
  };
  await Promise.all(
    [0, 1, 2, 3].map(async (lane) => {
      for (let index = lane; index < variants.length; index += 4)
        await work(variants[index], index);
    }),
  );
  const skippingWaits = (what: string, isDone: () => Promise<boolean> | boolean) =>
    until(what, async () => {
      await sql(`UPDATE webhook_deliveries SET due_at = created_at WHERE id IN
        (SELECT id FROM webhook_deliveries WHERE status = 'pending' AND tries > 0 FOR UPDATE SKIP LOCKED)`);
      return isDone();
    });
  await skippingWaits('the kill', () => receiver.calls.length >= 600);
  expect(await doomed.exitStatus).toBeNull();
  expect((await receiver.state()).pending).toBeGreaterThan(400);

  // Squeezed into seconds, the order of retries could fail one event ten times running.
  const { behave } = receiver;
  receiver.behave = (response, call) => {
    const tries = receiver.calls.filter(({ body }) => body === call.body).length;
    return tries > 8 ? 200 : behave(response, call);
  };
  await worker();
  await skippingWaits('every event', async () => (await receiver.state()).pending === 0);
  expect(
    receiver.calls.filter(({ isTaken }) => !isTaken).length / receiver.calls.length,
  ).toBeCloseTo(0.5, 1);

  const events = receiver.events().map(({ data }) => data);
  expect(events).toHaveLength(500 + 250 + 100);
  events.sort((a, b) => Number(a.version) - Number(b.version));
  const last = new Map(events.map(({ studentId, points }) => [studentId, points]));
  const { students } = await administrator.ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
  expect(last.size).toBe(ids.length);
  expect(last).toEqual(new Map(students.map(({ id, points }) => [id, points])));
}, 300_000);

test('the key file is made on first need, and a worker without it says so and loses nothing', async () => {
  const { api, worker, folder, sql } = await deployment('keys');
  const elsewhere = join(folder, 'another machine');
  const [server, keyless] = await Promise.all([api(), worker(elsewhere)]);
  const { room, student, variantId } = await homework(server.administrator);
  expect(existsSync(folder)).toBe(false);

  const [receiver] = await Promise.all([1, 2, 3].map(() => receiverFor(room, ['grade.changed'])));
  const file = join(folder, 'secret.key');
  const key = readFileSync(file, 'utf8').trim();
  expect(readdirSync(folder)).toEqual(['secret.key']);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(JSON.stringify(await sql('SELECT * FROM secret_key_check'))).not.toContain(
    key.slice(0, 16),
  );

  await student.submit(variantId, RIGHT);
  await until('the complaint', async () =>
    (await receiver.state()).problem?.includes('secret key'),
  );
  expect(keyless.output).toContain(`is not in ${join(elsewhere, 'secret.key')}`);
  const wrong = await worker(elsewhere, { STEPMARK_SECRET_KEY: 'k'.repeat(32) });
  expect(wrong.output).toContain('STEPMARK_SECRET_KEY is not the key that sealed');
  await wrong.stop();
  expect(await receiver.log()).toMatchObject([{ status: 'pending', attempts: [] }]);

  mkdirSync(elsewhere);
  copyFileSync(file, join(elsewhere, 'secret.key'));
  expect(await receiver.settled()).toHaveLength(1);
  await keyless.stop();

  await worker(join(folder, 'empty'), { STEPMARK_SECRET_KEY: key });
  await server.administrator.ok('PUT', `/variants/${variantId}/override`, {
    score: 0,
    reason: 'Copied',
  });
  expect(await receiver.settled()).toHaveLength(2);
});

test('a lost key seals nothing under another until the operator gives it up', async () => {
  const { api, worker, sql } = await deployment('lost_key');
  const first = await api();
  const receiver = await receiverFor(await Classroom.open(first.administrator));
  await first.stop();
  const newKey = { STEPMARK_SECRET_KEY: 'n'.repeat(32) };
  const second = await api(new URL(first.url).port, newKey);
  const rotate = () => second.administrator.post<{ secret: string }>(`${receiver.path}/secret`);
  expect((await rotate()).body).toMatchObject({ status: 503, code: 'secret-key' });

  await sql('DELETE FROM secret_key_check');
  receiver.secret = (await rotate()).body.secret;
  await worker(undefined, newKey);
  await second.administrator.ok('POST', `${receiver.path}/test`);
  await receiver.attempted(1);
  expect(receiver.events()).toMatchObject([{ type: 'webhook.test' }]);
});

test('a worker stops although a receiver hangs, and the next one prunes the log and sends the event', async () => {
  const { api, worker, sql } = await deployment('restart');
  const [server, first] = await Promise.all([api(), worker()]);
  const { room, student, variantId } = await homework(server.administrator);
  const receiver = await receiverFor(room, ['grade.changed']);
  receiver.behave = () => undefined;
  await student.submit(variantId, RIGHT);
  await until('the call', () => receiver.calls.length > 0);
  expect(await first.stop()).toBe(0);
  expect(await receiver.log()).toMatchObject([{ status: 'pending', attempts: [] }]);

  await sql(`DELETE FROM bullmq.job`);
  await sql(`
    INSERT INTO webhook_deliveries (id, endpoint_id, type, body, status, due_at, created_at)
    SELECT uuid_v7(), id, kind, '{}', status::delivery_status, now() - age, now() - age
    FROM webhook_endpoints, (VALUES
      ('many', 'delivered', interval '29 days', 20005), ('old', 'delivered', '31 days', 1),
      ('kept', 'failed', '179 days', 1), ('ancient', 'failed', '181 days', 1)
    ) given (kind, status, age, copies), generate_series(1, copies)`);
  receiver.behave = () => 200;
  await worker();
  expect(await receiver.settled()).toHaveLength(1);
  await until('pruning', async () => (await receiver.state()).failed === 1);
  expect(
    await sql(
      `SELECT type, count(*)::int FROM webhook_deliveries WHERE body = '{}' GROUP BY 1 ORDER BY 1`,
    ),
  ).toEqual([
    { type: 'kept', count: 1 },
    { type: 'many', count: 20_000 },
  ]);
});

test('messages cut off by a crash just before their receipts are applied once when sent again', async () => {
  const { api, worker, sql } = await deployment('crash');
  const [doomed, publisher] = await Promise.all([api(), worker()]);
  const { room, student, setId, variantId } = await homework(doomed.administrator);
  await publisher.stop();
  const lms = await Sender.of(room);
  const answer = { studentId: student.id, problemSetId: setId, answer: ONE_SLIP };
  const sendBoth = () => [
    lms.send('student.enrolled', { name: 'Student 2', login: 's2' }, 'enrol'),
    lms.send('answer.submitted', answer, 'answer'),
  ];

  // Storing a receipt's result waits for a lock that the test holds.
  await sql(`CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS
    'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END';
    CREATE TRIGGER hold BEFORE UPDATE OF result ON webhook_receipts FOR EACH ROW EXECUTE FUNCTION hold()`);
  const holder = await site.connect('crash');
  await holder.query('SELECT pg_advisory_lock(1)');
  const cutOff = Promise.allSettled(sendBoth());
  await untilBlocked(site, 2);
  await doomed.stop('SIGKILL');
  await holder.end();
  expect(await cutOff).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }]);
  expect(await sql('SELECT FROM members')).toHaveLength(1);

  await api(new URL(doomed.url).port);
  await student.submit(variantId, RIGHT);
  expect((await Promise.all(sendBoth())).map(({ status }) => status)).toEqual([200, 200]);
  expect(await sql('SELECT FROM members')).toHaveLength(2);
  expect(await sql('SELECT FROM submissions')).toHaveLength(2);
});
