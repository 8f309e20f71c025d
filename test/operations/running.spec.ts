import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Site, isAlive } from '../support/site.js';
import { until } from '../support/until.js';

const ADMIN_TOKEN = 'a-token-for-tests-of-32-characters';

let site: Site;
beforeEach(() => {
  site = new Site();
});
afterEach(() => site.remove());

test('data survives Ctrl-C, SIGTERM and SIGKILL, and only the last leaves Postgres behind', async () => {
  let server = await site.serve();
  const { student, variantId } = await homework(server.administrator);
  const { body } = await student.submit(variantId, RIGHT);

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL'] as const) {
    const { output } = server;
    const pid = site.postgres?.pid ?? NaN;
    const isClean = signal !== 'SIGKILL';
    expect(await server.stop(signal)).toBe(isClean ? 0 : null);
    expect(isAlive(pid)).toBe(!isClean);
    expect(server.output).toBe(isClean ? `${output}Stepmark is stopping.\n` : output);

    server = await site.serve();
    const returning = new Client(server.url, student.token);
    expect(await returning.all(`/variants/${variantId}/submissions`)).toMatchObject([body]);
  }
});

test('an answer that is being stored when the signal comes is still stored and answered', async () => {
  const server = await site.serve();
  const { student, variantId } = await homework(server.administrator);
  const blocker = await site.connect();
  await blocker.query('BEGIN; SELECT FROM variants FOR UPDATE');

  const reply = student.submit(variantId, RIGHT);
  await until(
    'the answer to wait',
    async () => (await site.sql('SELECT FROM pg_locks WHERE NOT granted')).length > 0,
  );
  const stopped = server.stop();
  await until('the port to close', () =>
    fetch(`${server.url}/health`).then(
      () => false,
      () => true,
    ),
  );
  await blocker.end();
  expect((await reply).status).toBe(201);
  expect(await stopped).toBe(0);
});

test('a data folder in use gets a plain message, and its user carries on', async () => {
  const first = await site.serve();
  const second = site.run(['serve', '--port', '0', '--data', site.data]);
  expect(await second.exitStatus).toBe(1);
  expect(second.output).toMatch(/^The data folder .* is in use by another Stepmark\..*\n$/);
  expect((await first.administrator.get('/courses')).status).toBe(200);
});

test('a port in use gets a plain message, and no database is left running', async () => {
  const holder = createServer().listen(0, '127.0.0.1').unref();
  await once(holder, 'listening');
  const { port } = holder.address() as AddressInfo;
  const server = site.run(['serve', '--port', String(port), '--data', site.data]);
  expect(await server.exitStatus).toBe(1);
  holder.close();
  expect(server.output).toMatch(new RegExp(`^Port ${port} is in use\\..*\\n$`));
  expect(site.postgres).toBeUndefined();
});

test('STEPMARK_ADMIN_TOKEN is never printed, and replaces the tokens that were', async () => {
  const first = await site.serve();
  const printed = first.administrator.token;
  await first.stop();

  const server = await site.serve({ STEPMARK_ADMIN_TOKEN: ADMIN_TOKEN });
  expect(server.output).not.toContain(ADMIN_TOKEN);
  expect(await server.administrator.ok('GET', '/me')).toEqual({ role: 'administrator' });
  expect((await new Client(server.url, printed).get('/me')).status).toBe(401);
});

test('bad settings are all named at once, without their values', async () => {
  const settings = {
    DATABASE_URL: 'mysql://user:hunter2@127.0.0.1/db',
    REDIS_URL: 'hunter2',
    STEPMARK_PUBLIC_URL: 'hunter2',
    STEPMARK_ADMIN_TOKEN: 'hunter2',
    STEPMARK_OUTBOUND_ALLOW: 'https://hunter2.example.edu/path',
  };
  const server = site.run(['serve', '--data', site.data], settings);
  expect(await server.exitStatus).toBe(2);
  expect(
    server.output
      .trim()
      .split('\n')
      .map((line) => line.split(' ')[0]),
  ).toEqual(Object.keys(settings));
  expect(server.output).not.toContain('hunter2');
});

test.each([
  [['serve', '--port', '70000'], 'A port is a whole number'],
  [['worker'], 'DATABASE_URL must be set'],
])('stepmark %j is invalid input', async (args, message) => {
  const server = site.run(args);
  expect(await server.exitStatus).toBe(2);
  expect(server.output).toContain(message);
});
