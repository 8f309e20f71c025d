import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type ClientRequest, type IncomingMessage, request } from 'node:http';
import { describe, expect, test } from '@jest/globals';
import { times } from '#engine';
import { openProblem } from '#problems';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';

const MIB = 1024 * 1024;
const LONG = { rows: times(4999, (row) => ({ weights: '1', total: `${row}` })) };

const { site, administrator } = sharedServer();

const padded = (answer: object, bytes: number) => JSON.stringify(answer).padEnd(bytes);

/** Starts a request whose body is still to be sent. Without a length, it is sent in chunks. */
function begin({ url, token }: Client, path: string, length?: number): ClientRequest {
  const headers = { authorization: `Bearer ${token}`, ...(length && { 'content-length': length }) };
  const sent = request(`${url}/api/v1${path}`, { method: 'POST', headers, agent: false });
  sent.on('error', () => undefined).flushHeaders();
  return sent;
}

async function statusOf(sent: ClientRequest): Promise<number | undefined> {
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return response.resume().statusCode;
}

describe('an answer far past its sheet', () => {
  test('is refused with the limit on every route, and costs no attempt', async () => {
    const { student, variantId } = await homework(administrator(), { maxAttempts: 1 });
    const path = `/variants/${variantId}`;
    const issues = [
      { code: 'too-many-rows', message: expect.stringContaining('at most 109 rows') },
    ];

    expect((await student.refused(variantId, LONG)).body).toMatchObject({ status: 422, issues });
    expect((await student.post(`${path}/reading`, LONG)).body).toMatchObject({ rows: [], issues });
    expect((await student.send('PUT', `${path}/draft`, LONG)).body).toMatchObject({
      status: 413,
      detail: issues[0].message,
    });
    const trial = await administrator().post('/trials', { problem: SMALL_PROBLEM, answer: LONG });
    expect(trial.body).toMatchObject({ reading: { issues }, grade: null });
    expect((await student.refused(variantId, padded(RIGHT, 7 * MIB))).body.detail).toContain(
      'at most 6 MB',
    );

    expect((await student.submit(variantId, RIGHT)).body).toMatchObject({ attempt: 1, score: 1 });
  });

  test('is turned down for its stated length as it would be for its bytes', async () => {
    const { room, student, variantId } = await homework(administrator());
    const classmate = await room.add();
    for (const route of ['submissions', 'reading']) {
      const path = `/variants/${variantId}/${route}`;
      const [read, unread] = [padded(RIGHT, 7 * MIB), padded(RIGHT, 9 * MIB)];
      const { body } = await student.post(path, unread);
      expect(body.issues).toMatchObject([{ code: 'too-large' }]);
      expect(body.issues).toEqual((await student.post(path, read)).body.issues);
      expect((await classmate.post(path, unread)).status).toBe(404);
    }
  });

  test('still opens and is regraded, if it was stored before there were such limits', async () => {
    const { student, setId, variantId } = await homework(administrator());
    const { id } = (await student.submit(variantId, RIGHT)).body;
    const body = Buffer.from(padded(LONG, 9 * MIB));
    await site.sql('UPDATE submissions SET body = $1 WHERE id = $2', [body, id]);

    const reading = await student.ok<{ rows: unknown[] }>('GET', `/submissions/${id}/reading`);
    expect(reading.rows).toHaveLength(4999);
    expect((await student.get(`/submissions/${id}/file`)).text === body.toString()).toBe(true);
    const preview = await previewRegrade(administrator(), setId, {});
    expect(preview).toMatchObject({ changed: 1, skipped: 0 });
  });
});

test('a large honest answer is marked, read and solved as a small one is', async () => {
  const problems = [{ kind: 'huffman-table', options: { size: 200 } }];
  const { room, student, setId, variantId } = await homework(administrator(), { problems });
  const solution = openProblem((await student.firstVariant(setId)).problem).solve();
  const path = `/variants/${variantId}`;

  expect((await student.submit(variantId, solution.answer)).body).toMatchObject({ score: 1 });
  expect((await student.send('PUT', `${path}/draft`, solution.answer)).status).toBe(200);
  expect((await student.post(`${path}/reading`, solution.answer)).body).toMatchObject({
    issues: [],
  });
  expect(await administrator().ok('GET', `${path}/walkthrough`)).toEqual({ solution, frames: [] });

  const copier = await room.add();
  await copier.submit((await copier.firstVariant(setId)).id, solution.answer);
  const { items } = await administrator().ok<{ items }>(
    'GET',
    `/problem-sets/${setId}/sharing-flags`,
  );
  expect(items).toMatchObject([
    { student: { id: copier.id }, classmate: { id: student.id, score: 1 } },
  ]);
  expect(items[0].moreRows).toBeGreaterThan(0);
  expect(items[0].answer.rows.length + items[0].moreRows).toBe(199);
});

test('huge files are stored, read and sent back whole, however many are asked for at once', async () => {
  const problems = [{ kind: 'huffman-table', options: { size: 500 } }];
  const { student, setId, variantId } = await homework(administrator(), { problems });
  const { answer } = openProblem((await student.firstVariant(setId)).problem).solve();
  const file = padded(answer, 9 * MIB);
  const form = new FormData();
  form.set('file', new Blob([file]), 'answer.json');
  const stored = await fetch(`${student.url}/api/v1/variants/${variantId}/submissions`, {
    method: 'POST',
    headers: { authorization: `Bearer ${student.token}` },
    body: form,
  }).then((reply) => reply.json());
  expect(stored).toMatchObject({ score: 1 });

  const [download, reading, again, repeat] = await Promise.all([
    student.get(`/submissions/${stored.id}/file`),
    student.get(`/submissions/${stored.id}/reading`),
    student.post(`/variants/${variantId}/reading`, file),
    student.submit(variantId, file),
  ]);
  expect(download.text === file).toBe(true);
  expect(reading.body.rows).toHaveLength(499);
  expect(again.text === reading.text).toBe(true);
  expect(repeat.body.id).toBe(stored.id);
});

test('a bad problem is reported from another thread as it is from this one', async () => {
  const [small, large] = await Promise.all(
    [2, 2000].map((length) =>
      administrator().post('/samples', {
        problem: { kind: 'nothing', weights: Array(length).fill(1) },
      }),
    ),
  );
  expect(small.body).toMatchObject({ status: 422, issues: [{ path: 'kind' }] });
  expect(large.body).toEqual(small.body);
});

test('large files fill the room for one problem, and a typed answer still fits', async () => {
  const { student, variantId } = await homework(administrator());
  const statuses: number[] = [];
  for (let sent = 0; sent < 7; sent++) {
    statuses.push(
      (await student.submit(variantId, padded(sent % 2 ? RIGHT : ONE_SLIP, 6 * MIB))).status,
    );
  }
  expect(statuses).toEqual([...Array(6).fill(201), 413]);
  expect((await student.refused(variantId, padded(ONE_SLIP, 6 * MIB))).body).toMatchObject({
    code: 'storage-full',
    detail: expect.stringContaining('40 MB'),
  });
  expect((await student.submit(variantId, ONE_SLIP)).body).toMatchObject({ attempt: 7 });
});

describe('bodies in flight', () => {
  test("one student's large uploads wait for each other, and for nobody else's", async () => {
    const { room, student, setId, variantId } = await homework(administrator());
    const classmate = await room.add();
    const stalled = begin(student, `/variants/${variantId}/submissions`, 5 * MIB);
    // Far more than a socket buffers, so the write ends only once the server is reading it.
    await new Promise((resolve) => stalled.write(' '.repeat(5 * MIB - 1), resolve));
    await student.ok('GET', '/me');

    let isAnswered = false;
    const waiting = student
      .submit(variantId, padded(RIGHT, 5 * MIB))
      .finally(() => (isAnswered = true));
    const theirs = (await classmate.firstVariant(setId)).id;
    for (const answer of [ONE_SLIP, RIGHT]) {
      expect((await classmate.submit(theirs, padded(answer, 5 * MIB))).status).toBe(201);
    }
    expect((await student.submit(variantId, ONE_SLIP)).status).toBe(201);
    expect(isAnswered).toBe(false);

    stalled.destroy();
    expect((await waiting).body).toMatchObject({ score: 1 });
  });

  test('strangers together have only 8 MiB of signed messages read at a time', async () => {
    const stranger = new Client(administrator().url);
    const path = `/courses/${randomUUID()}/webhook-inbox/messages`;
    const stalled = times(4, () => begin(stranger, path, 2 * MIB));
    await Promise.all(
      stalled.map((one) => new Promise((resolve) => one.write(' '.repeat(MIB), resolve))),
    );
    await administrator().ok('GET', '/courses');

    let isAnswered = false;
    const fifth = stranger.post(path, padded({}, MIB)).finally(() => (isAnswered = true));
    for (let sent = 0; sent < 5; sent++) await stranger.post(path, {});
    expect(isAnswered).toBe(false);
    for (const one of stalled) one.destroy();
    expect((await fifth).status).toBe((await stranger.post(path, {})).status);
  });

  test('a client that hangs up, however early, leaves nothing held', async () => {
    const { student, variantId } = await homework(administrator());
    const path = `/variants/${variantId}/reading`;
    const body = padded(RIGHT, 5 * MIB);
    for (const sent of [0, MIB, body.length]) {
      const upload = begin(student, path, body.length);
      await new Promise((resolve) => upload.write(body.slice(0, sent), resolve));
      upload.destroy();
    }
    expect((await student.post(path, body)).status).toBe(200);
  });

  test('a body in chunks is read whole, or refused once it passes the limit', async () => {
    const { student, variantId } = await homework(administrator());
    const answer = begin(student, `/variants/${variantId}/submissions`);
    const text = JSON.stringify(RIGHT);
    answer.write(text.slice(0, 1).padEnd(200_000));
    expect(await statusOf(answer.end(text.slice(1)))).toBe(201);
    expect(await statusOf(begin(student, '/session').end(' '.repeat(9000)))).toBe(413);
  });
});

test.each(['/session', '/links/redeem', '/demo/sessions', '/no-such-route'])(
  'a stranger can send only a few KiB to %s',
  async (path) => {
    const reply = await new Client(administrator().url).post(path, padded({}, 9000));
    expect(reply.body).toMatchObject({
      status: 413,
      detail: expect.stringContaining('8,192 bytes'),
    });
  },
);

test('a list of large items comes in small pages, which hold every item', async () => {
  const { student, setId, variantId } = await homework(administrator());
  const ids: string[] = [];
  for (const answer of [RIGHT, ONE_SLIP, RIGHT])
    ids.push((await student.submit(variantId, answer)).body.id);
  const grow = `UPDATE submissions SET grade = rpad(grade, ${3 * MIB}) WHERE variant_id = $1`;
  await site.sql(grow, [variantId]);

  const path = `/problem-sets/${setId}/submissions?limit=1000`;
  expect(await administrator().ok('GET', path)).toMatchObject({ next: ids[1] });
  expect((await administrator().all<{ id: string }>(path)).map(({ id }) => id)).toEqual(ids);
});

test('so does a list of large variants', async () => {
  const problems = times(3, () => ({ problem: SMALL_PROBLEM }));
  const { student, setId } = await homework(administrator(), { problems });
  const grow = `UPDATE variants SET sheet = rpad(sheet, ${3 * MIB}) WHERE student_id = $1`;
  await site.sql(grow, [student.id]);

  const path = `/problem-sets/${setId}/variants`;
  expect((await student.ok<{ items }>('GET', path)).items).toHaveLength(2);
  expect(await student.all(path)).toMatchObject([1, 2, 3].map((position) => ({ position })));
});

test('a student gets no more practice variants once theirs fill their room', async () => {
  const set = { practice: true, problems: [{ kind: 'huffman-table' }] };
  const { student, variantId } = await homework(administrator(), set);
  const fresh = await student.ok<{ id: string }>('POST', `/variants/${variantId}/fresh`);
  const grow = `UPDATE variants SET reference = reference || repeat(' ', ${128 * MIB}) WHERE id = $1`;
  await site.sql(grow, [variantId]);
  expect((await student.post(`/variants/${fresh.id}/fresh`)).body).toMatchObject({
    code: 'no-fresh-variant',
  });
});

test('a preview that is too large is refused with the reason, and can be had in parts', async () => {
  const room = await Classroom.open(administrator());
  const large = { kind: 'huffman-table', options: { size: 1000, min: 100_000, max: 1_000_000 } };
  const setId = await room.draft({ problems: [large, { kind: 'huffman-table' }] });
  const path = `/problem-sets/${setId}/preview?count=10`;
  expect((await administrator().get(path)).body).toMatchObject({
    status: 422,
    code: 'preview-too-large',
    detail: expect.stringContaining('32 MB'),
  });
  expect(await administrator().all(`${path}&position=2`)).toMatchObject(
    Array(10).fill({ position: 2 }),
  );
  expect((await administrator().get(`${path}&position=3`)).status).toBe(404);
});

test('JSON of very many objects is refused with the limit', async () => {
  const reply = await administrator().post('/courses', Array(200_000).fill({}));
  expect(reply.body).toMatchObject({
    status: 400,
    detail: expect.stringContaining('200,000 objects'),
  });
});
