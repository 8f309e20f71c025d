import { expect, test } from '@jest/globals';
import { kinds, openProblem } from '#problems';
import { SMALL_PROBLEM, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { site, administrator } = sharedServer();

const totalsOf = ({ frames }) => frames.map(({ pictures }) => pictures[0].tallies[0].value);

test('a student gets the picture of their problem, and not its walkthrough', async () => {
  const activities = [
    { start: 4, finish: 9 },
    { start: 1, finish: 3 },
  ];
  const problems = [{ problem: { kind: 'activity-selection', activities } }];
  const { student, variantId } = await homework(administrator(), { problems });
  expect(await student.ok('GET', `/variants/${variantId}/pictures`)).toMatchObject({
    pictures: [{ description: '2 activities on a timeline: A from 4 to 9; B from 1 to 3.' }],
  });
  expect((await student.send('GET', `/variants/${variantId}/walkthrough`)).status).toBe(404);
});

test('where solutions are open, a student gets their own walkthrough and no other', async () => {
  const { room, student, variantId } = await homework(administrator(), { practice: true });
  const path = `/variants/${variantId}/walkthrough`;
  expect(totalsOf(await student.ok('GET', path))).toEqual(['0', '2', '7', '19']);
  expect((await (await room.add()).send('GET', path)).status).toBe(404);
});

test('every kind that draws has a walkthrough with the stored solution and a frame for each row', async () => {
  const problems = kinds.filter(({ id }) => id !== 'proof-order').map(({ id }) => ({ kind: id }));
  const { student, setId } = await homework(administrator(), { problems });
  const variants = await student.all(`/problem-sets/${setId}/variants`);
  expect(variants).toHaveLength(problems.length);
  for (const { id } of variants) {
    const { solution, frames } = await administrator().ok('GET', `/variants/${id}/walkthrough`);
    expect(solution).toEqual(await administrator().ok('GET', `/variants/${id}/solution`));
    expect(frames).toHaveLength(solution.answer.rows.length + 1);
  }
});

test('a stored solution that the solver no longer gives comes without frames', async () => {
  const { variantId } = await homework(administrator());
  const path = `/variants/${variantId}/walkthrough`;
  expect(totalsOf(await administrator().ok('GET', path))).toEqual(['0', '2', '7', '19']);

  const reference = openProblem(SMALL_PROBLEM).reference();
  reference.solution.answer.rows[0].weights = '7 3 2';
  await site.sql('UPDATE variants SET reference = $1 WHERE id = $2', [
    JSON.stringify(reference),
    variantId,
  ]);
  expect(await administrator().ok('GET', path)).toEqual({
    solution: reference.solution,
    frames: [],
  });
});

test('staff can have any problem drawn and solved', async () => {
  const problem = { kind: 'heap-trace', weights: [1, 2, 9] };
  expect(await administrator().ok('POST', '/walkthroughs', { problem })).toMatchObject({
    pictures: [{ type: 'heap', standsFor: 0 }],
    solution: { optimum: '15' },
    frames: { length: 3 },
  });
});

test('a problem too large to draw is still solved', async () => {
  const problem = { kind: 'huffman-table', weights: Array(64).fill(1) };
  expect(await administrator().ok('POST', '/walkthroughs', { problem })).toMatchObject({
    solution: { optimum: '384' },
    frames: [],
  });
});

test.each([
  [{}, /problem/],
  [{ problem: { kind: 'hufman' } }, /no kind/],
  [{ problem: { kind: 'huffman-table', weights: [1, -2] } }, /negative/],
])('%j is refused with the reason', async (body, reason) => {
  const reply = await administrator().post('/walkthroughs', body);
  expect(reply.status).toBe(422);
  expect(JSON.stringify(reply.body)).toMatch(reason);
});
