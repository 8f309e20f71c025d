import { beforeAll, describe, expect, test } from '@jest/globals';
import type { Insights } from '#grading';
import {
  Classroom,
  ONE_SLIP,
  RIGHT,
  SMALL_PROBLEM,
  homework,
  table,
} from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const read = (setId: string, query = '') =>
  administrator().ok<Insights>('GET', `/problem-sets/${setId}/insights${query}`);

/** Each merge's sum for the total: 4 of 6 cells. */
const SUMS = table(2, 5, 12);
/** 2 of 6 cells. */
const FIRST_ROW = { rows: RIGHT.rows.slice(0, 1) };

describe('a class of six', () => {
  let setId: string;

  beforeAll(async () => {
    const room = await Classroom.open(administrator());
    const problems = [10, 5, 20].map((points) => ({ problem: SMALL_PROBLEM, points }));
    setId = await room.published({ problems, marking: 'cells' });
    // By student, problem and attempt. The fifth hands nothing in, and the sixth is dropped.
    const work = [
      [[RIGHT], [RIGHT], [RIGHT]],
      [[ONE_SLIP, RIGHT, SUMS], [RIGHT], [ONE_SLIP]],
      [[SUMS], [RIGHT], []],
      [[FIRST_ROW], [RIGHT], [SUMS]],
      [],
      [[SUMS], [SUMS], [SUMS]],
    ];
    let last = '';
    for (const answers of work) {
      const student = await room.add();
      const variants = await student.all<{ id: string }>(`/problem-sets/${setId}/variants`);
      for (const [index, attempts] of answers.entries()) {
        for (const answer of attempts) await student.submit(variants[index].id, answer);
      }
      last = student.id;
    }
    await administrator().ok('PATCH', `/courses/${room.id}/members/${last}`, { dropped: true });
  });

  test('figures agree with those of Python’s statistics module', async () => {
    const { students, attempted, attempt, problems } = await read(setId);
    expect({ students, attempted, attempt }).toEqual({
      students: 5,
      attempted: 4,
      attempt: 'first',
    });
    expect(problems).toMatchObject([
      {
        attempted: 4,
        fullMarks: 1,
        mean: 0.7083,
        median: 0.75,
        difficulty: 0.2917,
        discrimination: 0.3895,
      },
      { attempted: 4, fullMarks: 4, mean: 1, median: 1, difficulty: 0, discrimination: null },
      { attempted: 3, fullMarks: 1, mean: 0.8333, median: 0.8333, discrimination: 0.9607 },
    ]);
    const bands = problems[0].distribution.map((band) => band.students);
    expect(bands).toEqual([0, 0, 0, 1, 0, 0, 1, 0, 1, 1]);
  });

  test('a student counts once for a first error, and once for each misconception', async () => {
    const [{ firstErrors, misconceptions }] = (await read(setId)).problems;
    expect(firstErrors).toEqual([{ row: 2, field: null, label: 'Row 2', students: 3 }]);
    expect(misconceptions.map(({ code, students }) => [code, students])).toEqual([
      ['blank', 1],
      ['total-not-accumulated', 1],
      ['wrong-total', 1],
    ]);
    expect(misconceptions[2].label).toBe('Added to the running total wrongly');
    expect(misconceptions[2].example).toContain('is not 8');
  });

  test('the best or the last attempt can be used', async () => {
    expect((await read(setId, '?attempt=best')).problems[0]).toMatchObject({
      mean: 0.75,
      fullMarks: 2,
    });
    expect((await read(setId, '?attempt=last')).problems[0].misconceptions[0]).toMatchObject({
      code: 'total-not-accumulated',
      students: 2,
    });
  });
});

test('with no answers there are no figures, and an error outside the table names its field', async () => {
  const problems = [{ kind: 'tree-cost', points: 1 }];
  const { student, setId, variantId } = await homework(administrator(), { problems });
  expect((await read(setId)).problems).toMatchObject([
    {
      attempted: 0,
      mean: null,
      median: null,
      difficulty: null,
      discrimination: null,
      firstErrors: [],
    },
  ]);
  const { answer } = await administrator().ok<{ answer: { fields: object } }>(
    'GET',
    `/variants/${variantId}/solution`,
  );
  await student.submit(variantId, { ...answer, fields: { ...answer.fields, cost: 1 } });
  const { sheet } = await student.firstVariant(setId);
  expect((await read(setId)).problems[0].firstErrors).toEqual([
    { row: null, field: 'cost', label: sheet.fields[0].label, students: 1 },
  ]);
});
