import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD, tokenOf } from '../support/browser-client.js';
import { ONE_SLIP, RIGHT, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Site } from '../support/site.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';

const METRICS_TOKEN = 'metrics-token-of-32-characters-or-more';
const LIMIT = 20;

const { receiverFor } = receivers();
const site = new Site();
let server: StepmarkProcess;
beforeAll(async () => {
  server = await site.serve({
    STEPMARK_LOG_LEVEL: 'info',
    STEPMARK_METRICS_TOKEN: METRICS_TOKEN,
    STEPMARK_RATE_LIMIT: String(LIMIT),
    ...ALLOW_LOOPBACK,
    // Far from UTC, so that a time read in the machine's zone would show.
    TZ: 'Pacific/Kiritimati',
  });
});
afterAll(() => site.remove());

const logged = () =>
  server.output
    .split('\n')
    .filter((line) => line.startsWith('{') && line.endsWith('}'))
    .map((line) => JSON.parse(line));

test('each request is a line of JSON with its id, and no secret', async () => {
  const { room, student, variantId } = await homework(server.administrator);
  const link = await room.linkFor(student.id);
  const browser = await BrowserClient.following(link);
  await browser.get(`/me?token=${tokenOf(link)}`);
  await browser.post('/session', { email: 'someone@example.edu', password: PASSWORD });
  const own = await student.submit(variantId, RIGHT);
  const proxied = await student.send('GET', '/me', undefined, { 'x-request-id': 'from-the-proxy' });
  expect(proxied.headers.get('x-request-id')).toBe('from-the-proxy');

  await until('the last line', () =>
    logged().some(({ requestId }) => requestId === 'from-the-proxy'),
  );
  expect(
    logged().find(({ requestId }) => requestId === own.headers.get('x-request-id')),
  ).toMatchObject({
    level: 'info',
    method: 'POST',
    status: 201,
    who: student.id,
    route: '/api/v1/variants/:variantId/submissions',
  });
  expect(JSON.stringify(logged())).not.toMatch(new RegExp(`st[msl]_|${PASSWORD}|example.edu`));
});

test('a failure names the id under which its cause is logged', async () => {
  await site.sql('ALTER TABLE courses RENAME TO lost');
  const { body, headers } = await server.administrator
    .get('/courses')
    .finally(() => site.sql('ALTER TABLE lost RENAME TO courses'));
  const id = headers.get('x-request-id');
  expect(body).toMatchObject({ status: 500, detail: expect.stringContaining(id) });
  const line = await until('its line', () =>
    logged().find(({ requestId, level }) => requestId === id && level === 'error'),
  );
  expect(line.msg).toContain('does not exist');
});

test("times do not depend on the machine's zone", async () => {
  const dueAt = new Date(Date.now() + 3_600_000).toISOString();
  const { student, variantId } = await homework(server.administrator, { dueAt });
  const { body } = await student.submit(variantId, RIGHT);
  expect(await student.ok('GET', `/submissions/${body.id}`)).toMatchObject({
    receivedAt: body.receivedAt,
    late: false,
  });
});

test('metrics need their token, on the API and on a worker', async () => {
  const { room, student, variantId } = await homework(server.administrator);
  const receiver = await receiverFor(room, ['submission.graded']);
  await server.administrator.ok('PATCH', receiver.path, { enabled: false });
  await student.submit(variantId, ONE_SLIP);
  await site.withFault('grader-throws', () => student.submit(variantId, RIGHT));
  const settings = { DATABASE_URL: site.databaseUrl(), STEPMARK_METRICS_TOKEN: METRICS_TOKEN };
  const worker = await site.run(['worker', '--port', '0'], settings).ready();
  for (const { url } of [server, worker]) {
    const statuses = ['/health', '/health/live', '/metrics'].map(
      async (path) => (await new Client(url, student.token).get(path)).status,
    );
    expect(await Promise.all(statuses)).toEqual([200, 200, 401]);
    const { text } = await new Client(url, METRICS_TOKEN).get('/metrics');
    expect(text).toContain('stepmark_waiting{work="unscored_answers"} 1');
    expect(text).toContain('stepmark_waiting{work="webhook_deliveries"} 1');
    expect(text).toContain('stepmark_waiting{work="lms_scores"} 0');
    expect(text).toContain('process_resident_memory_bytes');
  }
  const scraper = new Client(server.url, METRICS_TOKEN);
  const { text } = await scraper.get('/metrics');
  expect(text).toContain(
    'stepmark_request_seconds_count{method="POST",route="/api/v1/variants/:variantId/submissions",status="202"} 1',
  );
  expect(text).toContain('stepmark_job_seconds_count{queue="publish",outcome="done"}');
  expect((await scraper.get('/courses')).status).toBe(401);
  expect(await worker.stop()).toBe(0);
});

test('the rate limit holds one person back, over all their tokens, and nobody at their address', async () => {
  const { room, student, setId } = await homework(server.administrator);
  const browser = await BrowserClient.following(await room.linkFor(student.id));
  const replies = await Promise.all(
    Array.from({ length: LIMIT + 5 }, (_, turn) => (turn % 2 ? student : browser).get('/me')),
  );
  // Setting the scene took one request.
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(LIMIT - 1);
  const refused = replies.find(({ status }) => status !== 200);
  expect(refused?.body).toMatchObject({ status: 429, code: 'too-often' });
  expect(Number(refused?.headers.get('retry-after'))).toBeGreaterThan(0);

  const classmate = await room.add();
  const { id } = await classmate.firstVariant(setId);
  const padded = JSON.stringify(RIGHT) + ' '.repeat(LIMIT * 256 * 1024);
  expect([
    (await classmate.submit(id, padded)).status,
    (await classmate.get('/me')).status,
  ]).toEqual([201, 429]);
});

test('docs/openapi.json is what the server serves; if not, run "npm run openapi"', async () => {
  const committed = JSON.parse(
    readFileSync(new URL('../../docs/openapi.json', import.meta.url), 'utf8'),
  );
  expect(await (await fetch(`${server.url}/openapi.json`)).json()).toEqual(committed);
});
