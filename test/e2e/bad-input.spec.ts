import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { beforeAll, expect, test } from '@jest/globals';
import { MAX_ANSWER_BYTES } from '#intake';
import { RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import type { ProblemDetails, Reply } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

let scene: Awaited<ReturnType<typeof homework>>;
beforeAll(async () => {
  scene = await homework(administrator());
});

const DEEP = '['.repeat(200_000) + ']'.repeat(200_000);
const MEMBER = { name: 'Student 1', email: 'student1@example.edu', role: 'student' };

function expectProblem({ status, headers, body }: Reply<ProblemDetails>, expected: number): void {
  expect(body).toMatchObject({
    status: expected,
    code: expect.any(String),
    detail: expect.any(String),
  });
  expect(status).toBe(expected);
  expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
}

/** The status given to a request that announces a body and never sends it. */
async function announce(path: string, length: number, token = ''): Promise<number | undefined> {
  const headers = { 'content-length': length, authorization: `Bearer ${token}` };
  const sent = request(`${administrator().url}/api/v1${path}`, { method: 'POST', headers });
  sent.flushHeaders();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  sent.on('error', () => undefined).destroy();
  return response.statusCode;
}

test.each<[string, unknown, number]>([
  ['nothing', undefined, 400],
  ['broken JSON', '{"name": ', 400],
  ['a form', 'name=Algorithms', 400],
  ['binary', Buffer.from([0, 255, 254, 1]), 400],
  ['deep nesting', DEEP, 400],
  ['null', 'null', 422],
  ['a NUL', { name: 'a\0b' }, 422],
  ['half a surrogate pair', { name: 'a\ud800' }, 422],
  ['a blank name', { name: '  ' }, 422],
  ['an unknown time zone', { name: 'a', timeZone: 'Mars/Olympus' }, 422],
  ['an unknown key', { name: 'a', 'time\0zone': 'UTC' }, 422],
])('a course given as %s is refused', async (_name, body, status) => {
  expectProblem(await administrator().post('/courses', body), status);
});

test.each<[string, object]>([
  ['no title', { title: undefined }],
  ['no problems', { problems: [] }],
  ['too many problems', { problems: Array(50_000).fill({}) }],
  ['negative points', { problems: [{ problem: SMALL_PROBLEM, points: -1 }] }],
  ['a NUL in a kind', { problems: [{ kind: '\0' }] }],
  ['a due time that the clocks skip', { dueAt: '2027-03-28T02:30:00' }],
  ['a due time that does not exist', { dueAt: '2027-02-30T10:00:00Z' }],
  ['a due time in the year 0', { dueAt: '0000-01-01T00:00:00Z' }],
  ['more attempts than a column holds', { maxAttempts: 2 ** 40 }],
  ['an unknown feedback level', { feedback: 'all' }],
  ['credit above 1', { carriedCredit: 2 }],
])('a set with %s is refused', async (_name, fault) => {
  const set = { title: 'Homework', problems: [{ problem: SMALL_PROBLEM }], ...fault };
  expectProblem(await administrator().post(`/courses/${scene.room.id}/problem-sets`, set), 422);
});

test.each<[string, unknown, number, Record<string, string>?]>([
  ['nothing', undefined, 422],
  ['binary', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0xff]), 422],
  ['a broken zip file', Buffer.from('PK\x03\x04 cut short'), 422],
  ['a NUL and half a surrogate pair', { rows: [{ weights: '\0', total: '\ud800' }] }, 422],
  ['deep nesting', DEEP, 422],
  [
    'a broken upload',
    '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n7',
    400,
    { 'content-type': 'multipart/form-data; boundary=b' },
  ],
  ['an upload without a boundary', 'text', 400, { 'content-type': 'multipart/form-data; a=b' }],
  ['a compressed body', RIGHT, 415, { 'content-encoding': 'gzip' }],
  ['an overlong key', RIGHT, 400, { 'idempotency-key': 'k'.repeat(5000) }],
])('an answer of %s is refused and not stored', async (...[, body, status, headers]) => {
  const path = `/variants/${scene.variantId}/submissions`;
  expectProblem(await scene.student.post(path, body, headers), status);
  expect(await scene.student.all(path)).toEqual([]);
});

test.each([
  ['/courses?cursor=abc', 400],
  ['/courses?cursor=%00', 400],
  ['/courses?limit=0', 400],
  ['/courses?limit=1&limit=2', 400],
  ['/courses/%ff', 400],
  ['/nothing-here', 404],
])('GET %s is refused', async (path, status) => {
  expectProblem(await administrator().get(path), status);
});

test('a gradebook format that does not exist is refused plainly', async () => {
  const reply = await administrator().get(`/courses/${scene.room.id}/gradebook?format=pdf`);
  expectProblem(reply, 400);
  expect(reply.body.detail).toContain('json');
});

test('a body that is too large, or from a stranger, is refused before it is sent', async () => {
  const submissions = `/variants/${scene.variantId}/submissions`;
  expect(await announce('/courses', 2 ** 20 + 1, administrator().token)).toBe(413);
  expect(await announce(submissions, 2 * MAX_ANSWER_BYTES, scene.student.token)).toBe(413);
  expect(await announce(submissions, 1000)).toBe(401);
});

test('a name stays text, and an email joins a course once in any letter case', async () => {
  const members = `/courses/${scene.room.id}/members`;
  const name = `<b>'); DROP TABLE members; -- 学生 😀`;
  const added = await administrator().ok('POST', members, { ...MEMBER, name });
  expect(await administrator().all(members)).toContainEqual({ ...(added as object), name });
  expectProblem(
    await administrator().post(members, { ...MEMBER, email: 'STUDENT1@example.edu' }),
    409,
  );
});
