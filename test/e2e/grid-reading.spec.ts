import { expect, test } from '@jest/globals';
import type { Reading } from '#grading';
import { homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const START = { weights: '7 1 3 1', total: '0' };

async function read(answer: unknown): Promise<Reading> {
  const { student, variantId } = await homework(administrator());
  return student.ok('POST', `/variants/${variantId}/reading`, answer);
}

test('good cells are read beside bad ones, and blank rows keep their place', async () => {
  expect(
    await read({ rows: [{ weights: '7,3,2', total: 'x' }, {}, { total: '7+12=19' }] }),
  ).toEqual({
    rows: [
      { row: 1, cells: { weights: '2 3 7' } },
      { row: 3, cells: { total: '19' } },
    ],
    fields: {},
    issues: [expect.objectContaining({ row: 1, column: 'total' })],
  });
});

test('startRow leads from the rows of a grade to the rows as sent', async () => {
  expect(await read({ rows: [{}, START, { total: '2' }] })).toMatchObject({
    startRow: 2,
    rows: [{ row: 1, cells: { total: '2' } }],
    issues: [],
  });
  const { startRow = 0, issues } = await read({
    rows: [{ total: 'x' }, { ...START, total: 'x' }, { total: '2' }, { total: 'x' }],
  });
  expect(issues.map(({ row = NaN }) => row + startRow)).toEqual([1, 2, 4]);
});

test.each([
  ['a table file with a bad cell', 'weights,total\n7 3 2,2\n7 5,x y'],
  ['too many rows', { rows: Array<object>(5001).fill({ total: '2' }) }],
])('%s gets its issues alone', async (_, answer) => {
  expect(await read(answer)).toMatchObject({ rows: [], issues: [{ code: expect.any(String) }] });
});
