import { expect, test } from '@jest/globals';
import type { Solution } from '#engine';
import type { SharingReport } from '#grading';
import { Classroom, type Person, SMALL_PROBLEM } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();
const flagsOf = (setId: string) =>
  administrator().ok<SharingReport>('GET', `/problem-sets/${setId}/sharing-flags`);

// Wide enough that no two variants are alike, whatever the set's secret.
const WIDE = { kind: 'huffman-table', options: { min: 100, max: 999 }, points: 10 };

async function classOfThree(set: object = {}) {
  const room = await Classroom.open(administrator());
  const people = [await room.add(), await room.add(), await room.add()];
  const setId = await room.published({
    problems: [WIDE, { problem: SMALL_PROBLEM, points: 1 }],
    ...set,
  });
  const seat = async (person: Person) => {
    const { id: variantId, problem } = await person.firstVariant(setId);
    const { answer } = await administrator().ok<Solution>('GET', `/variants/${variantId}/solution`);
    const hand = async (given: unknown) => {
      const { body } = await person.submit(variantId, given);
      expect(body).toMatchObject({ status: 'graded' });
      return body;
    };
    return { id: person.id, variantId, problem, answer, hand };
  };
  return { room, setId, seats: await Promise.all(people.map(seat)) };
}

test('a classmate’s table is flagged with its evidence, and no grade moves', async () => {
  const {
    room,
    setId,
    seats: [source, copier, honest],
  } = await classOfThree();
  const original = await source.hand(source.answer);
  await honest.hand({ rows: honest.answer.rows.slice(0, 3) });
  expect(await flagsOf(setId)).toEqual({
    items: [],
    next: null,
    skipped: [{ position: 2, reason: 'same-for-all' }],
  });

  const copy = await copier.hand(source.answer);
  await copier.hand(copier.answer);
  expect((await flagsOf(setId)).items).toMatchObject([
    {
      position: 1,
      submissionId: copy.id,
      attempt: 1,
      receivedAt: copy.receivedAt,
      answer: source.answer,
      student: { id: copier.id, problem: copier.problem, score: copy.score },
      classmate: { id: source.id, problem: source.problem, score: 1 },
      classmateSubmission: { id: original.id, same: true, earlier: true },
      othersWithVariant: 0,
    },
  ]);
  expect(await room.pointsOf(copier)).toBe(10);
});

test('a retyped file with a slip is flagged, though the classmate has handed nothing in', async () => {
  const {
    setId,
    seats: [source, copier],
  } = await classOfThree();
  const lines = source.answer.rows.map(
    ({ weights, total }, row) => `${weights},${Number(total) + Number(row === 6)}`,
  );
  await copier.hand(['weights,total', ...lines].join('\n'));
  const { items } = await flagsOf(setId);
  expect(items).toMatchObject([
    { classmate: { id: source.id, score: 0.9286 }, classmateSubmission: null },
  ]);
  expect(items[0].classmate.verdicts.rows[6]).toEqual({ weights: 'correct', total: 'wrong' });

  // The better fit stands for both attempts, and the evidence follows later answers.
  await copier.hand(source.answer);
  await source.hand(source.answer);
  expect((await flagsOf(setId)).items).toMatchObject([
    { attempt: 2, classmateSubmission: { same: true, earlier: false } },
  ]);
});

test('practice is not looked at', async () => {
  const {
    setId,
    seats: [source, copier],
  } = await classOfThree({ practice: true, problems: [WIDE] });
  await copier.hand(source.answer);
  expect(await flagsOf(setId)).toMatchObject({ items: [], skipped: [{ reason: 'practice' }] });
});
