import { describe, expect, test } from '@jest/globals';
import type { ProblemSetView, Variant } from '#courses';
import { openProblem } from '#problems';
import { Classroom, SMALL_PROBLEM } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';

const { site, administrator } = sharedServer();

const GENERATED = { problems: [{ kind: 'huffman-table' }] };
/** Options that leave a few hundred problems at most, so that chance alone would repeat some. */
const NARROW = { size: 4, min: 1, max: 12 };

function variantsOf(setId: string): Promise<Variant[]> {
  return administrator().all(`/problem-sets/${setId}/variants`);
}

function distinctProblems(variants: Variant[]): number {
  return new Set(variants.map(({ problem }) => openProblem(problem).fingerprint)).size;
}

describe('publishing', () => {
  test('goes in batches, whose progress can be read', async () => {
    const room = await Classroom.open(administrator());
    const students = (await room.addStudents(160)).sort();
    const setId = await room.draft(GENERATED);

    // Holding the last student's row stops the batch that would store their variant. It is the
    // fourth, and a worker runs three at a time, so another has been stored before it.
    const blocker = await site.connect();
    await blocker.query('BEGIN');
    await blocker.query('SELECT FROM members WHERE id = $1 FOR UPDATE', [students.at(-1)]);
    await administrator().ok('POST', `/problem-sets/${setId}/publish`);
    const midway = await until('the first batch', async () => {
      const set = await administrator().ok<ProblemSetView>('GET', `/problem-sets/${setId}`);
      return set.progress.done > 0 && set;
    }).finally(() => blocker.end());
    expect(midway).toMatchObject({ status: 'preparing', progress: { total: 160 } });
    expect(midway.progress.done).toBeLessThan(160);

    expect((await room.outcome(setId)).progress).toEqual({ done: 160, total: 160 });
    const variants = await variantsOf(setId);
    expect(variants.map(({ studentId }) => studentId)).toEqual(students);
    expect(distinctProblems(variants)).toBe(160);
  });

  test('stores no reference that fails its check, says why, and can be tried again', async () => {
    const room = await Classroom.open(administrator());
    const student = await room.add();
    const setId = await room.draft(GENERATED);

    const failed = await site.withFault('check-fails', () => room.publish(setId));
    expect(failed).toMatchObject({ status: 'failed', progress: { done: 0, total: 1 } });
    expect(failed.failure).toMatch(/^Problem 1 \(huffman-table\): .* failed its .* check/);
    expect((await student.get(`/problem-sets/${setId}`)).status).toBe(404);

    expect(await room.publish(setId)).toMatchObject({
      status: 'published',
      failure: null,
      progress: { done: 1 },
    });
  });

  test('asked for many times changes no variant', async () => {
    const room = await Classroom.open(administrator());
    await room.addStudents(3);
    const setId = await room.draft(GENERATED);
    await Promise.all([1, 2, 3, 4].map(() => room.publish(setId)));
    const variants = await variantsOf(setId);
    expect(variants).toHaveLength(3);
    await room.publish(setId);
    expect(await variantsOf(setId)).toEqual(variants);
  });

  test('gives a student different problems in sets that are alike', async () => {
    const room = await Classroom.open(administrator());
    await room.addStudents(1);
    const twice = { problems: [...GENERATED.problems, ...GENERATED.problems] };
    const sets = [await room.published(twice), await room.published(twice)];
    expect(distinctProblems((await Promise.all(sets.map(variantsOf))).flat())).toBe(4);
  });

  test('shares problems only when the options leave too few', async () => {
    const room = await Classroom.open(administrator());
    await room.addStudents(12);
    const setId = await room.published({
      problems: [{ kind: 'huffman-table', options: { size: 2, min: 1, max: 3 } }],
    });
    const variants = await variantsOf(setId);
    expect(variants).toHaveLength(12);
    expect(distinctProblems(variants)).toBeLessThan(12);
  });
});

describe('students who join after publishing', () => {
  test('get their variants on first need, once and in order', async () => {
    const room = await Classroom.open(administrator());
    const setId = await room.published({
      problems: [...GENERATED.problems, { problem: SMALL_PROBLEM }],
    });
    const student = await room.add();
    const lists = await Promise.all(
      [1, 2, 3, 4].map(() => student.all<Variant>(`/problem-sets/${setId}/variants`)),
    );
    expect(lists[0]).toMatchObject([{ position: 1 }, { position: 2, problem: SMALL_PROBLEM }]);
    expect(lists).toEqual(Array(4).fill(lists[0]));
  });

  test('get problems that nobody has, and staff lists include them', async () => {
    const room = await Classroom.open(administrator());
    await room.addStudents(15);
    const setId = await room.published({ problems: [{ kind: 'huffman-table', options: NARROW }] });
    const late = await Promise.all(Array.from({ length: 15 }, () => room.add()));
    await Promise.all(late.slice(0, 8).map((student) => student.firstVariant(setId)));

    const variants = await administrator().all<Variant>(`/problem-sets/${setId}/variants?limit=4`);
    expect(variants).toHaveLength(30);
    expect(distinctProblems(variants)).toBe(30);
  });
});

describe('a set', () => {
  test.each<[string, object, RegExp, RegExp]>([
    ['an unknown kind', { kind: 'sudoku' }, /^problems\.1\.kind$/, /sudoku/],
    ['neither kind nor problem', { points: 1 }, /^problems\.1\.kind$/, /fixed/],
    [
      'both options and a problem',
      { options: {}, problem: SMALL_PROBLEM },
      /^problems\.1\.problem$/,
      /in place of/,
    ],
    [
      'a misspelt option',
      { kind: 'huffman-table', options: { sise: 4 } },
      /^problems\.1\.options/,
      /sise/,
    ],
    [
      'options that cannot be met',
      { kind: 'huffman-table', options: { size: 8, min: 1, max: 3, ties: 'none' } },
      /^problems\.1\.options/,
      /\w+ \w+ \w+/,
    ],
    [
      'a negative weight',
      { problem: { ...SMALL_PROBLEM, weights: [1, -2] } },
      /^problems\.1\.problem\.weights\.1$/,
      /negative/,
    ],
  ])('with %s is refused with the place and the reason', async (_name, problem, path, message) => {
    const room = await Classroom.open(administrator());
    const sets = `/courses/${room.id}/problem-sets`;
    const reply = await administrator().post(sets, {
      title: 'Bad',
      problems: [...GENERATED.problems, problem],
    });
    expect(reply.status).toBe(422);
    expect(reply.body.issues).toMatchObject([
      { path: expect.stringMatching(path), message: expect.stringMatching(message) },
    ]);
    expect(await administrator().all(sets)).toEqual([]);
  });

  test('can be edited and deleted as a draft', async () => {
    const room = await Classroom.open(administrator());
    const path = `/problem-sets/${await room.draft({ maxAttempts: 2, feedback: 'score', carriedCredit: 0.5 })}`;
    const changes = {
      title: 'Renamed',
      maxAttempts: null,
      problems: [{ kind: 'huffman-table', options: NARROW, points: 3 }],
    };
    expect(await administrator().ok('PATCH', path, changes)).toMatchObject({
      ...changes,
      feedback: 'score',
      carriedCredit: 0.5,
    });
    expect((await administrator().send('DELETE', path)).status).toBe(204);
    expect((await administrator().get(path)).status).toBe(404);
  });

  test('keeps its problems and marking once published', async () => {
    const room = await Classroom.open(administrator());
    const path = `/problem-sets/${await room.published()}`;
    const replies = [
      await administrator().send('PATCH', path, GENERATED),
      await administrator().send('PATCH', path, { carriedCredit: 0 }),
      await administrator().send('DELETE', path),
    ];
    expect(replies.map(({ body }) => body)).toMatchObject(
      Array(3).fill({ status: 409, code: 'not-a-draft' }),
    );
  });
});
