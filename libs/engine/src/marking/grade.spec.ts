import { expect, test } from '@jest/globals';
import { times } from '../arrays.js';
import { integer } from '../numbers/exact.js';
import { gradeAnswer } from './grade.js';
import { BLANK, CARRIED, CORRECT, extra, wrong } from './marks.js';

const WRONG = wrong('slip', 'A slip.');
const NOTHING = { rows: [], fields: {} };
const row = (...marks) => ({ cells: { ...marks } });
const graded = (rows, fields = {}, answer = NOTHING) =>
  gradeAnswer({ codes: {}, mark: () => ({ rows, fields }) }, answer);

test("each row and each field is one unit, and a row's cells share it", () => {
  const rows = [row(CORRECT, CORRECT, WRONG, BLANK), row(CARRIED)];
  expect(graded(rows, { first: CORRECT, second: WRONG }).score).toBe(2.5 / 4);
});

test("a row's verdict is its worst cell's", () => {
  const rows = [row(CORRECT, CARRIED), row(CARRIED, BLANK), row(WRONG, BLANK)];
  expect(graded(rows).rows.map(({ verdict }) => verdict)).toEqual(['carried', 'missing', 'wrong']);
});

test('an extra row costs, and an optional one neither costs nor earns', () => {
  expect(graded([row(CORRECT), row(extra('extra-row', 'Too many.'))]).score).toBe(0.5);
  expect(graded([row(WRONG), { ...row(CORRECT), optional: true }]).score).toBe(0);
});

test('one slip in a huge table does not round to full marks', () => {
  expect(graded([row(WRONG), ...times(50_000, () => row(CORRECT))]).score).toBe(0.9999);
});

test('nothing carries through a table that repeats one number', () => {
  const zeros = {
    rows: times(2, (i) => ({ number: i + 1, cells: { total: integer(0) } })),
    fields: {},
  };
  expect(graded([row(CORRECT), row(CARRIED)], { cost: CARRIED }, zeros).score).toBe(0.3333);
});
