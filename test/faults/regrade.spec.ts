import { afterAll, expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP } from '../support/classroom.js';
import { previewRegrade, settled } from '../support/regrades.js';
import { Site } from '../support/site.js';

const site = new Site();
afterAll(() => site.remove());

test('a regrade goes through several batches, and finishes once after its server is killed', async () => {
  const first = await site.serve();
  const room = await Classroom.open(first.administrator);
  const students = await Promise.all(Array.from({ length: 120 }, () => room.add()));
  const setId = await room.published();
  for (const student of students)
    await student.submit((await student.firstVariant(setId)).id, ONE_SLIP);
  const regrade = await previewRegrade(first.administrator, setId, { carriedCredit: 0 });
  await first.administrator.ok('POST', `/problem-sets/${setId}/regrades/${regrade.id}/apply`, {
    neverLower: false,
  });
  await first.stop('SIGKILL');

  const { administrator: staff } = await site.serve();
  expect(await settled(staff, regrade)).toMatchObject({
    status: 'applied',
    changed: 120,
    lowered: 120,
  });
  expect(
    await site.sql('SELECT points, version, count(*)::int FROM set_grades GROUP BY 1, 2'),
  ).toEqual([{ points: 6.67, version: 2, count: 120 }]);
});
