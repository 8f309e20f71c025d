import { expect, test } from '@jest/globals';
import * as z from 'zod';
import { answerJsonSchema, plainMessages } from '#engine';
import { stoppingAtFirstIssue } from './sent-answer.js';

const full = z.strictObject(answerJsonSchema.shape);
const quick = stoppingAtFirstIssue(full);

const outcome = (schema, value) => {
  const { data, error } = schema.safeParse(value, { error: plainMessages });
  return data ?? error.issues.map(({ path, message }) => ({ path, message }));
};

test.each<[unknown]>([
  [{ rows: [{ a: '1', b: [1, true, 'x'], c: null }, {}], fields: { cost: 2 } }],
  [{ rows: [] }],
  [null],
  [[]],
  [{}],
  [{ rows: 3 }],
  [{ rows: [{}, { a: 1 }, 7] }],
  [{ rows: [{}, { a: 1, b: {} }] }],
  [{ rows: [{ a: [1, null] }] }],
  [{ rows: [], fields: { a: 1, b: [[]] } }],
  [{ rows: [], fields: [] }],
  [{ rows: [], other: 1 }],
])('%j is judged as the full schema judges it', (value) => {
  expect(outcome(quick, value)).toEqual(outcome(full, value));
});

test('of many bad rows, only the first is reported', () => {
  expect(outcome(quick, { rows: [{}, ...Array(1000).fill(1)] })).toMatchObject([
    { path: ['rows', 1] },
  ]);
});
