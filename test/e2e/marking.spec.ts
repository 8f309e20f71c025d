import { expect, test } from '@jest/globals';
import { RIGHT, homework } from '../support/classroom.js';
import { applyRegrade, movesOf, previewRegrade } from '../support/regrades.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();

const problem = { kind: 'huffman-table', weights: [1, 2, 4, 8, 16, 32] };
const problems = [{ problem, points: 10 }];
const LARGEST_FIRST = {
  rows: [
    { weights: '1 2 4 8 48', total: 48 },
    { weights: '1 2 4 56', total: 104 },
    { weights: '1 2 60', total: 164 },
    { weights: '1 62', total: 226 },
    { weights: '63', total: 289 },
  ],
};

const trial = (options: object) =>
  administrator().ok('POST', '/trials', { problem, answer: LARGEST_FIRST, ...options });
const scoreBy = async (marking: string) => (await trial({ marking })).grade.score;
const staffView = (setId: string) => administrator().ok('GET', `/problem-sets/${setId}`);

test('a wrong rule earns little by decisions, which is the default, and much by cells', async () => {
  expect(await scoreBy('decisions')).toBeLessThan(0.35);
  expect(await scoreBy('cells')).toBeGreaterThan(0.5);
  expect((await trial({})).grade.score).toBe(await scoreBy('decisions'));
  const { setId } = await homework(administrator());
  expect(await staffView(setId)).toMatchObject({ marking: 'decisions', olderGrades: 0 });
});

test.each(['decisions', 'cells'])('a set marked by %s marks every answer so', async (marking) => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    problems,
    marking,
  });
  const score = await scoreBy(marking);
  expect((await student.submit(variantId, LARGEST_FIRST)).body.score).toBe(score);

  const other = await room.add();
  const { id } = await other.firstVariant(setId);
  await site.withFault('grader-throws', () => other.submit(id, LARGEST_FIRST));
  await administrator().ok('POST', `/problem-sets/${setId}/grade-unscored`);
  expect((await other.firstVariant(setId)).score).toBe(score);
  expect(await previewRegrade(administrator(), setId, {})).toMatchObject({ marking, changed: 0 });
});

test('after publishing, only an applied regrade changes the marking', async () => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    problems,
    marking: 'cells',
  });
  const [byCells, byDecisions] = [await scoreBy('cells'), await scoreBy('decisions')];
  await student.submit(variantId, LARGEST_FIRST);
  const change = { marking: 'decisions' };
  expect(await administrator().send('PATCH', `/problem-sets/${setId}`, change)).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('only a regrade can change marking') },
  });

  const preview = await previewRegrade(administrator(), setId, change);
  expect(await movesOf(administrator(), preview)).toMatchObject([
    { before: expect.closeTo(byCells * 10, 1), after: expect.closeTo(byDecisions * 10, 1) },
  ]);
  expect((await student.firstVariant(setId)).score).toBe(byCells);
  expect((await staffView(setId)).marking).toBe('cells');

  await applyRegrade(administrator(), preview, false);
  expect((await student.firstVariant(setId)).score).toBe(byDecisions);
  const later = await room.add();
  const { id } = await later.firstVariant(setId);
  expect((await later.submit(id, LARGEST_FIRST)).body.score).toBe(byDecisions);
});

test('copies and files keep the marking, and a file without one is marked by cells', async () => {
  const settings = { marking: 'decisions', newNumbersAfter: 3 };
  const { room, setId } = await homework(administrator(), settings);
  const open = (file: object) =>
    administrator().ok('POST', `/courses/${room.id}/problem-sets/import`, file);
  const file = await administrator().ok('GET', `/problem-sets/${setId}/export`);
  expect(await open(file)).toMatchObject(settings);

  const released = await open({ ...file, marking: undefined, newNumbersAfter: undefined });
  expect(released).toMatchObject({ marking: 'cells', newNumbersAfter: null });
  const copyOf = (id: string) => administrator().ok('POST', `/problem-sets/${id}/copy`, {});
  expect(await copyOf(setId)).toMatchObject(settings);
  expect(await copyOf(released.id)).toMatchObject({ marking: 'cells' });
});

test.each([
  ['every-row', ['explanation', 'fields', 'notes', 'rows', 'score', 'wrongRule']],
  ['first-wrong-row', ['fields', 'rows', 'score']],
  ['score', ['fields', 'rows', 'score']],
  ['none', []],
])('at the feedback level %s, a student’s grade has %j', async (feedback, members) => {
  const { student, variantId } = await homework(administrator(), { problems, feedback });
  const { body } = await student.submit(variantId, LARGEST_FIRST);
  const stored = await student.ok('GET', `/submissions/${body.id}`);
  for (const grade of [body.grade, stored.grade, (await trial({ feedback })).shown]) {
    expect(Object.keys(grade ?? {}).sort()).toEqual(members);
  }
});

test('staff alone are told of grades from an older grader, until a regrade', async () => {
  const { student, setId, variantId } = await homework(administrator());
  await student.submit(variantId, RIGHT);
  await site.sql('UPDATE set_problems SET first_grader_version = 1 WHERE set_id = $1', [setId]);
  expect((await staffView(setId)).olderGrades).toBe(0);
  await site.sql('UPDATE submissions SET grader_version = 1 WHERE variant_id = $1', [variantId]);
  expect(await student.ok('GET', `/problem-sets/${setId}`)).not.toHaveProperty('olderGrades');

  const preview = await previewRegrade(administrator(), setId, {});
  expect((await staffView(setId)).olderGrades).toBe(1);
  await applyRegrade(administrator(), preview, true);
  expect((await staffView(setId)).olderGrades).toBe(0);
});

test('insights count a wrong rule once for each student, under the kind’s label', async () => {
  const { student, setId, variantId } = await homework(administrator(), { problems });
  const { grade } = (await student.submit(variantId, LARGEST_FIRST)).body;
  const insights = await administrator().ok('GET', `/problem-sets/${setId}/insights`);
  expect(insights.problems[0].misconceptions).toContainEqual({
    code: 'largest-first',
    label: 'Always merged the largest weights',
    students: 1,
    example: grade.notes[0],
  });
});
