import { expect, test } from '@jest/globals';
import type { ProblemSetView, Variant } from '#courses';
import { Classroom, ONE_SLIP, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const WORDS = {
  instructions: 'Work **alone**.\n\n$$\\sum_i w_i d_i$$',
  problems: [
    {
      kind: 'huffman-table',
      problem: SMALL_PROBLEM,
      points: 10,
      title: '=Merging, "files"',
      prompt: 'Merge $n = {{weights.count}}$ files: {{weights}}.',
      standardPrompt: false,
    },
  ],
};

test("a prompt places each student's own numbers, and leaves the sheet's prompt as it was", async () => {
  const room = await Classroom.open(administrator());
  const students = [await room.add(), await room.add()];
  const problems = [{ kind: 'huffman-table', title: 'Files', prompt: 'Merge {{weights}}.' }];
  const setId = await room.published({ problems });
  const placed = new Set<string | undefined>();
  for (const student of students) {
    const { sheet, problem } = await student.firstVariant(setId);
    expect(sheet).toMatchObject({
      title: 'Files',
      prompt: expect.stringContaining("Huffman's algorithm"),
      ownPrompt: { markdown: 'Merge {{weights}}.', standardPrompt: true },
    });
    expect(sheet.ownPrompt?.values).toEqual({ weights: (problem.weights as number[]).join(', ') });
    placed.add(sheet.ownPrompt?.values.weights);
  }
  expect(placed.size).toBe(2);
});

test('an unknown name is refused with the valid ones, in a new set and in an edit', async () => {
  const { room, setId } = await homework(administrator());
  const prompt = 'It holds {{capacity}}.';
  const created = await administrator().post(`/courses/${room.id}/problem-sets`, {
    title: 'Homework',
    problems: [
      { kind: 'knapsack-01', prompt },
      { problem: SMALL_PROBLEM, prompt },
    ],
  });
  const edited = await administrator().send('PATCH', `/problem-sets/${setId}/problems/1`, {
    prompt,
  });
  const message = expect.stringMatching(/no \{\{capacity\}\}.*can place \{\{weights\}\}/);
  expect([created.status, edited.status]).toEqual([422, 422]);
  expect(created.body.issues).toMatchObject([{ path: 'problems.1.prompt', message }]);
  expect(edited.body.issues).toMatchObject([{ path: 'prompt', message }]);
});

test('words change after a student has answered, and nothing else does', async () => {
  const { room, student, setId, variantId } = await homework(administrator(), WORDS);
  await student.submit(variantId, ONE_SLIP);
  const read = () => student.ok<Variant>('GET', `/variants/${variantId}`);
  const before = await read();
  const points = await room.pointsOf(student);
  expect(points).toBeGreaterThan(0);

  const path = `/problem-sets/${setId}`;
  await administrator().ok('PATCH', path, { instructions: 'Work in pairs.' });
  await administrator().ok('PATCH', `${path}/problems/1`, { title: 'Runs', prompt: 'k = {{k}}' });
  const ownPrompt = { markdown: 'k = {{k}}', values: { k: '2' }, standardPrompt: false };
  expect(await read()).toEqual({ ...before, sheet: { ...before.sheet, title: 'Runs', ownPrompt } });
  expect(await room.pointsOf(student)).toBe(points);
  const audit = await administrator().get(`/courses/${room.id}/audit`);
  expect(audit.text).toContain(JSON.stringify({ from: WORDS.instructions, to: 'Work in pairs.' }));

  await administrator().ok('PATCH', `${path}/problems/1`, { title: null, prompt: ' ' });
  const { sheet } = await read();
  expect([sheet.title, sheet.ownPrompt]).toEqual(['Huffman table', undefined]);
});

test('a student gets no instructions or prompt before the set opens', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const setId = await room.published({ ...WORDS, opensAt: '2099-01-01' });
  const paths = [`/problem-sets/${setId}`, `/courses/${room.id}/members/${student.id}/work`];
  const read = async () =>
    (await Promise.all(paths.map((path) => student.ok('GET', path)))).map((body) =>
      JSON.stringify(body),
    );
  for (const text of await read()) expect(text).not.toMatch(/alone|Merge /);

  await administrator().ok('PATCH', `/problem-sets/${setId}`, { opensAt: null });
  for (const text of await read()) {
    expect(text).toContain('alone');
    expect(text).not.toContain('Merge ');
  }
});

test('words survive a set file and a copy, and show in a preview', async () => {
  const { room, setId } = await homework(administrator(), WORDS);
  const file = await administrator().get(`/problem-sets/${setId}/export`);
  expect(file.body).toMatchObject({ version: 1, ...WORDS });
  for (const [path, body] of [
    [`/courses/${room.id}/problem-sets/import`, file.text],
    [`/problem-sets/${setId}/copy`, {}],
  ] as const) {
    const made = await administrator().ok<ProblemSetView>('POST', path, body);
    expect(made).toMatchObject(WORDS);
    expect(await administrator().all(`/problem-sets/${made.id}/preview`)).toMatchObject([
      { sheet: { ownPrompt: { values: { weights: '7, 1, 3, 1', 'weights.count': '4' } } } },
    ]);
  }
});

test("a title names its problem in reports, and leaves an LMS's column names alone", async () => {
  const { room, setId } = await homework(administrator(), WORDS);
  const problems = [{ title: '=Merging, "files"' }];
  const gradebook = `/courses/${room.id}/gradebook`;
  expect(await administrator().ok('GET', gradebook)).toMatchObject({ problemSets: [{ problems }] });
  expect(await administrator().ok('GET', `/problem-sets/${setId}/insights`)).toMatchObject({
    problems,
  });
  const file = async (format: string) =>
    (await administrator().get(`${gradebook}?columns=problems&format=${format}`)).text;
  expect(await file('csv')).toContain('"Homework 1, problem 1: =Merging, ""files"" (out of 10)"');
  expect(await file('canvas')).toContain('"Homework 1, problem 1"');
});
