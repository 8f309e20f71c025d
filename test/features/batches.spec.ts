import { expect, test } from '@jest/globals';
import { Classroom, SMALL_PROBLEM } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';

const { site, administrator } = sharedServer();

/** There are 680 such problems, so batches that are drawn side by side are sure to draw some twice. */
const FEW = { kind: 'huffman-table', options: { size: 3, min: 1, max: 15 } };

function variantsByProblem(setId: string) {
  return site.sql(
    `SELECT count(*)::int AS variants, count(DISTINCT fingerprint)::int AS different,
       count(DISTINCT student_id)::int AS students
     FROM variants v JOIN set_problems p ON p.id = v.set_problem_id
     WHERE p.set_id = $1 AND NOT v.is_replaced AND p.fixed IS NULL GROUP BY p.position`,
    [setId],
  );
}

test('batches that are drawn side by side give no two students the same problem', async () => {
  const room = await Classroom.open(administrator());
  await room.addStudents(130);
  // With this many problems, a batch takes two goes.
  const fixed = Array.from({ length: 24 }, () => ({ problem: SMALL_PROBLEM }));
  const setId = await room.published({ problems: [FEW, ...fixed] });
  const oneEach = [{ variants: 130, different: 130, students: 130 }];
  expect((await room.outcome(setId)).progress).toEqual({ done: 25 * 130, total: 25 * 130 });
  expect(await variantsByProblem(setId)).toEqual(oneEach);

  const path = `/problem-sets/${setId}`;
  await administrator().ok('POST', `${path}/problems/1/corrections`, {
    ...FEW,
    options: { ...FEW.options, max: 16 },
    earlierWork: 'keep',
  });
  const correction = await until('the correction to end', async () => {
    const { items } = await administrator().ok('GET', `${path}/corrections`);
    return items[0].status !== 'applying' && items[0];
  });
  expect(correction).toMatchObject({ status: 'applied', progress: { done: 130, total: 130 } });
  expect(await variantsByProblem(setId)).toEqual(oneEach);
  expect(await site.sql('SELECT FROM batches WHERE set_id = $1', [setId])).toEqual([]);
});

test('a check that fails on a thread fails the publish, and trying again finishes it', async () => {
  const room = await Classroom.open(administrator());
  await room.addStudents(60);
  const setId = await room.draft({ problems: [{ kind: 'huffman-table' }] });

  const failed = await site.withFault('check-fails', () => room.publish(setId));
  expect(failed.failure).toMatch(/^Problem 1 \(huffman-table\): .* failed its .* check/);
  expect(failed.progress.done).toBe(0);

  // Erasing a student at whom a batch ends leaves their id in none.
  const [{ id, name }] = await site.sql(
    'SELECT m.id, m.name FROM batches b JOIN members m ON m.id = b.through_id WHERE set_id = $1',
    [setId],
  );
  await administrator().ok('POST', `/courses/${room.id}/members/${id}/erase`, { name });
  expect(await site.sql('SELECT FROM batches WHERE $1 IN (after_id, through_id)', [id])).toEqual(
    [],
  );

  expect(await room.publish(setId)).toMatchObject({ status: 'published', progress: { done: 59 } });
});
