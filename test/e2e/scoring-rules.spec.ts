import { expect, test } from '@jest/globals';
import { ONE_SLIP, RIGHT, homework, table } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';

const { site, administrator } = sharedServer(ALLOW_LOOPBACK);
const { receiverFor } = receivers();

const edit = (setId: string, changes: object) =>
  administrator().ok('PATCH', `/problem-sets/${setId}`, changes);

/** Any change to a set's terms recounts its scores from the submissions. */
const recount = (setId: string) => edit(setId, { maxAttempts: 99 });

const storedScore = async (variantId: string) =>
  (await site.sql('SELECT earned, earned_at, score FROM variants WHERE id = $1', [variantId]))[0];

// ONE_SLIP scores 0.8333. Half of that is 0.41665, which shows how halves are rounded.
test.each([
  [0.5, 0.4167],
  [0.7, 0.5833],
  [1 / 3, 0.2778],
  [0, 0],
])('with credit %d, reply, webhook, stored score and recount all say %d', async (credit, score) => {
  const { room, student, setId, variantId } = await homework(administrator(), {
    dueAt: '2001-01-01',
    lateCredit: [{ credit }],
  });
  const receiver = await receiverFor(room, ['submission.graded']);
  const { body } = await student.submit(variantId, ONE_SLIP);
  expect(body).toMatchObject({ score, grade: { score: 0.8333 } });
  expect(await receiver.settled()).toMatchObject([{ data: { score } }]);

  const submitted = await storedScore(variantId);
  expect(submitted).toMatchObject({ earned: score, score });
  await recount(setId);
  expect(await storedScore(variantId)).toEqual(submitted);
});

test.each([
  ['best', 1],
  ['last', 0.8333],
])(
  'with scoring "%s", submitting and recounting choose the same answer',
  async (scoring, score) => {
    const { student, setId, variantId } = await homework(administrator(), { scoring });
    for (const answer of [ONE_SLIP, RIGHT, table(9, 9, 9), RIGHT, ONE_SLIP]) {
      await student.submit(variantId, answer);
    }
    const submitted = await storedScore(variantId);
    expect(submitted).toMatchObject({ earned: score, score });
    await site.sql('UPDATE variants SET earned = 0, score = 0 WHERE id = $1', [variantId]);
    await recount(setId);
    expect(await storedScore(variantId)).toEqual(submitted);
  },
);

test('of two last answers in the same millisecond, the higher counts', async () => {
  const { student, setId, variantId } = await homework(administrator(), { scoring: 'last' });
  await student.submit(variantId, RIGHT);
  await student.submit(variantId, ONE_SLIP);
  await site.sql("UPDATE submissions SET received_at = '2001-01-01' WHERE variant_id = $1", [
    variantId,
  ]);
  await recount(setId);
  expect(await storedScore(variantId)).toMatchObject({ score: 1 });
});
