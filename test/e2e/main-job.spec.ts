import { expect, test } from '@jest/globals';
import {
  type ProblemSetView,
  type ReadyMadeSet,
  type Sample,
  type StoredReference,
  type Variant,
  problemSetSchema,
  referenceSchema,
  sampleSchema,
  variantSchema,
} from '#courses';
import type { Solution } from '#engine';
import {
  type Gradebook,
  type Submission,
  gradebookSchema,
  resultSchema,
  submissionSchema,
} from '#grading';
import { kinds } from '#problems';
import { Classroom, ONE_SLIP, type Person, RIGHT, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { Site } from '../support/site.js';

// As `npm start` runs it: the files as they are shipped, on a Postgres of its own.
const { administrator } = sharedServer({}, new Site('shipped'));

async function scoresOfSolutions(student: Person, setId: string): Promise<[string, unknown][]> {
  const scores: [string, unknown][] = [];
  for (const { id, problem } of await student.all<Variant>(`/problem-sets/${setId}/variants`)) {
    const { answer } = await administrator().ok<Solution>('GET', `/variants/${id}/solution`);
    const { body, text } = await student.submit(id, answer);
    scores.push([problem.kind, body.grade?.score ?? text]);
  }
  return scores;
}

test('an instructor publishes, students hand in their own tables, and the gradebook has them', async () => {
  const room = await Classroom.open(administrator());
  const instructor = await room.add('instructor');
  const [first, second] = [await room.add(), await room.add()];

  const created = await instructor.post<ProblemSetView>(`/courses/${room.id}/problem-sets`, {
    title: 'Huffman',
    problems: [{ kind: 'huffman-table', options: {}, points: 10 }],
  });
  expect(created.status).toBe(201);
  expect(created.body).toMatchObject({ status: 'draft', progress: { done: 0, total: 2 } });
  const setPath = `/problem-sets/${created.body.id}`;

  const samples = await instructor.all<Sample>(`${setPath}/preview?count=4`);
  expect(new Set(samples.map(({ problem }) => JSON.stringify(problem))).size).toBe(4);
  expect(samples[0]?.solution.optimum).toMatch(/^\d+$/);

  expect((await instructor.post(`${setPath}/publish`)).status).toBe(202);
  const set = await room.outcome(created.body.id);
  expect(set).toMatchObject({ status: 'published', progress: { done: 2, total: 2 } });

  const mine = await first.firstVariant(set.id);
  expect(mine.problem).not.toEqual((await second.firstVariant(set.id)).problem);

  const reference = await instructor.ok<StoredReference>('GET', `/variants/${mine.id}/reference`);
  expect(reference.checks.length).toBeGreaterThanOrEqual(2);
  expect(reference.checks.filter(({ holds }) => !holds)).toEqual([]);

  const handedIn = await first.submit(mine.id, reference.solution.answer);
  expect(handedIn).toMatchObject({ status: 201, body: { attempt: 1, grade: { score: 1 } } });
  const stored = await first.all<Submission>(`/variants/${mine.id}/submissions`);
  expect(stored).toMatchObject([handedIn.body]);

  const gradebook = await instructor.ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
  expect(gradebook).toMatchObject({
    problemSets: [{ id: set.id, title: 'Huffman', points: 10 }],
    students: [
      { id: first.id, points: 10, sets: [{ points: 10, scores: [1] }] },
      { id: second.id, points: 0, sets: [{ points: null, scores: [null] }] },
    ],
  });

  // Parsing drops unknown keys, so each reply is exactly what the OpenAPI document says.
  for (const [schema, reply] of [
    [problemSetSchema, set],
    [sampleSchema, samples[0]],
    [variantSchema, mine],
    [referenceSchema, reference],
    [resultSchema, handedIn.body],
    [submissionSchema, stored[0]],
    [gradebookSchema, gradebook],
  ] as const) {
    expect(schema.parse(reply)).toEqual(reply);
  }
});

test('a slip costs its own row, and the best attempt counts', async () => {
  const { room, student, variantId } = await homework(administrator());

  const { grade } = (await student.submit(variantId, ONE_SLIP)).body;
  expect(grade?.score).toBe(0.8333);
  expect(grade?.rows.map(({ verdict }) => verdict)).toEqual(['correct', 'wrong', 'carried']);
  expect(grade?.rows[1]?.cells.total?.code).toBe('wrong-total');

  await student.submit(variantId, RIGHT);
  expect((await student.submit(variantId, ONE_SLIP)).body.attempt).toBe(3);
  const gradebook = await administrator().ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
  expect(gradebook.students[0]?.points).toBe(10);
});

test('every registered kind is listed, publishes, and gives its solution full marks', async () => {
  const ids = kinds.map(({ id }) => id);
  expect(await administrator().all('/kinds')).toMatchObject(ids.map((id) => ({ id })));

  const room = await Classroom.open(administrator());
  const students = [await room.add(), await room.add(), await room.add()];
  const setId = await room.published({ problems: ids.map((kind) => ({ kind })) });
  for (const student of students) {
    expect(await scoresOfSolutions(student, setId)).toEqual(ids.map((id) => [id, 1]));
  }
});

test('a set can be made from any ready-made one, and from no other', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  for (const { id, title, problems } of await administrator().all<ReadyMadeSet>(
    '/ready-made-sets',
  )) {
    const setId = await room.published({ readyMade: id, title: undefined, problems: undefined });
    expect((await student.get(`/problem-sets/${setId}`)).body).toMatchObject({ title });
    expect(await scoresOfSolutions(student, setId)).toEqual(problems.map(({ kind }) => [kind, 1]));
  }
  const unknown = await administrator().post(`/courses/${room.id}/problem-sets`, {
    readyMade: 'x',
  });
  expect(unknown).toMatchObject({ status: 422, body: { issues: [{ path: 'readyMade' }] } });
});

test('a 40-digit weight sent as a JSON number is not rounded', async () => {
  const room = await Classroom.open(administrator());
  const student = await room.add();
  const weight = '1234567890123456789012345678901234567891';
  const { id } = await administrator().ok<{ id: string }>(
    'POST',
    `/courses/${room.id}/problem-sets`,
    `{"title": "Long", "carriedCredit": 0.33333333333333333333,
      "problems": [{"problem": {"kind": "huffman-table", "weights": [${weight}, 1]}}]}`,
  );
  await room.publish(id);
  const variant = await student.firstVariant(id);
  const { optimum } = await administrator().ok<Solution>('GET', `/variants/${variant.id}/solution`);
  expect(optimum).toBe(String(BigInt(weight) + 1n));
});

test('a problem with a tree 1,000 levels deep survives storage, with its keys in order', async () => {
  const symbols = Array.from({ length: 1000 }, (_, index) => `S${index}`);
  const tree = symbols.slice(1).reduce<unknown>((below, symbol) => [symbol, below], symbols[0]);
  const weights = symbols.map((_, index) => index + 1);
  const problem = { kind: 'tree-cost', weights, tree, symbols };

  const { student, setId } = await homework(administrator(), { problems: [{ problem }] });
  expect(JSON.stringify((await student.firstVariant(setId)).problem)).toBe(JSON.stringify(problem));
  expect(await scoresOfSolutions(student, setId)).toEqual([[problem.kind, 1]]);
});

test('the front page, health and documentation need no token', async () => {
  const open = (path: string) => fetch(`${administrator().url}${path}`);
  expect(await (await open('/health')).json()).toEqual({ status: 'ok' });
  expect(await (await open('/')).text()).toContain('href="docs"');

  const page = await (await open('/docs')).text();
  const assets = [...page.matchAll(/(?:src|href)=["']([^"'#]+)["']/g)].map(([, path]) => path);
  expect(assets.length).toBeGreaterThan(0);
  for (const asset of assets) {
    const { origin, pathname } = new URL(asset ?? '', `${administrator().url}/docs`);
    expect(origin).toBe(administrator().url);
    const response = await open(pathname);
    await response.arrayBuffer();
    expect([pathname, response.status]).toEqual([pathname, 200]);
  }
});

test.each(['/', '/courses/any/sets'])(
  'the page at %s has a content security policy',
  async (path) => {
    const { headers } = await fetch(`${administrator().url}${path}`, {
      headers: { accept: 'text/html' },
    });
    expect(headers.get('content-security-policy')).toBe(
      "default-src 'self'; base-uri 'self'; form-action 'self'; object-src 'none'",
    );
  },
);

test('the OpenAPI document has the limits that validation applies, and no dangling reference', async () => {
  const text = await (await fetch(`${administrator().url}/openapi.json`)).text();
  const { paths, components } = JSON.parse(text) as {
    paths: Record<string, { post: { requestBody: { content: Record<string, object> } } }>;
    components: { schemas: object };
  };
  expect(paths['/api/v1/courses']?.post.requestBody.content['application/json']).toMatchObject({
    schema: { required: ['name'], properties: { name: { maxLength: 200 } } },
  });
  expect((await administrator().post('/courses', { name: 'x'.repeat(201) })).status).toBe(422);
  const answer = paths['/api/v1/variants/{variantId}/submissions']?.post.requestBody.content;
  expect(answer?.['application/json']).toMatchObject({ schema: { required: ['rows'] } });

  const references = [...text.matchAll(/"\$ref":"#\/components\/schemas\/(\w+)"/g)];
  expect(Object.keys(components.schemas)).toEqual(
    expect.arrayContaining(references.map(([, name]) => name)),
  );
});
