import { expect, test } from '@jest/globals';
import { Classroom, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const LONG_WEIGHT = '1234567890123456789012345678901234567890';
const SET = {
  title: 'Übung "1"\u202e/ 😀',
  problems: [
    { kind: 'huffman-table', options: { size: 6 }, points: 4 },
    {
      kind: 'huffman-table',
      problem: { ...SMALL_PROBLEM, weights: [LONG_WEIGHT, 1, '1/3'] },
      points: 2.5,
    },
  ],
  lateCredit: [{ days: 1, credit: 0.5 }],
  maxAttempts: 3,
  newNumbersAfter: 2,
  scoring: 'last',
  feedback: 'score',
  marking: 'decisions',
  carriedCredit: 0.5,
};

test('an exported set imports whole, however it was saved, without its times or secret', async () => {
  const { room, setId } = await homework(administrator(), { ...SET, dueAt: '2027-03-01' });
  const file = await administrator().get(`/problem-sets/${setId}/export`);
  expect(file.headers.get('content-disposition')).toContain(
    `filename*=UTF-8''%C3%9Cbung-1.stepmark.json`,
  );
  expect(file.body).toEqual({
    format: 'stepmark-problem-set',
    version: 1,
    practice: false,
    ...SET,
  });

  const form = new FormData();
  form.set('file', new Blob([file.text]), 'set.json');
  for (const body of [
    file.text,
    form,
    Buffer.from(`\ufeff${file.text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  ]) {
    const imported = await administrator().ok(
      'POST',
      `/courses/${room.id}/problem-sets/import`,
      body,
    );
    expect(imported).toMatchObject({ ...SET, status: 'draft', dueAt: null });
  }
});

test.each([
  [{ ...SET }, /not a problem set that Stepmark exported/],
  [{ format: 'stepmark-problem-set', version: 2, ...SET }, /newer Stepmark/],
  [
    { format: 'stepmark-problem-set', version: 1, title: 'T', problems: [{ kind: 'sorting' }] },
    /no kind "sorting"/,
  ],
  ['name,email', /JSON/],
])('importing %j is refused with the cause', async (body, cause) => {
  const room = await Classroom.open(administrator());
  expect(
    (await administrator().post(`/courses/${room.id}/problem-sets/import`, body)).body.detail,
  ).toMatch(cause);
});

test('a set is copied only into a course that its copier teaches, and gets other variants', async () => {
  const { room, setId, student } = await homework(administrator(), {
    problems: [{ kind: 'huffman-table' }],
  });
  const { browser, email } = await room.invite('instructor');
  const copy = (courseId?: string) => browser.post(`/problem-sets/${setId}/copy`, { courseId });
  const own = await browser.ok('POST', '/courses', { name: 'Next term' });
  expect((await copy(own.id)).body).toMatchObject({ courseId: own.id, status: 'draft' });

  const other = await Classroom.open(administrator());
  expect((await copy(other.id)).status).toBe(404);
  await other.invite('assistant', email);
  expect((await copy(other.id)).status).toBe(403);

  const { id } = await room.publish((await copy()).body.id);
  expect((await student.firstVariant(id)).problem).not.toEqual(
    (await student.firstVariant(setId)).problem,
  );
});

test('a published set becomes a draft again only until a student has opened it', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const path = `/problem-sets/${await room.published()}`;
  await student.ok('GET', path);
  await administrator().all(`${path}/variants`);
  expect(await administrator().ok('POST', `${path}/unpublish`)).toMatchObject({
    status: 'draft',
    progress: { done: 0 },
  });

  const { id } = await administrator().ok('PATCH', path, { problems: [{ kind: 'tree-cost' }] });
  await room.publish(id);
  const seen = await student.firstVariant(id);
  expect(seen.problem.kind).toBe('tree-cost');
  expect((await administrator().post(`${path}/unpublish`)).body.code).toBe('already-seen');
  expect(
    (await administrator().send('PATCH', path, { problems: [{ kind: 'heap-trace' }] })).status,
  ).toBe(409);
  await administrator().ok('PATCH', `${path}/problems/1`, { points: 7 });
  expect(await student.firstVariant(id)).toMatchObject({
    id: seen.id,
    problem: seen.problem,
    points: 7,
  });
});
