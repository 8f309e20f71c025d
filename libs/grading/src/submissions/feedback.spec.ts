import { expect, test } from '@jest/globals';
import type { Grade } from '#engine';
import { limitFeedback } from './feedback.js';

const right = { verdict: 'correct' } as const;
const wrong = { verdict: 'wrong', code: 'wrong-total', message: 'Add again.' } as const;

function gradeWith(...cells: (typeof right | typeof wrong)[]): Grade {
  const rows = cells.map((total, index) => ({
    row: index + 1,
    verdict: total.verdict,
    cells: { total },
  }));
  return { score: 0.5, rows, fields: { cost: right, ratio: wrong, encoded: wrong } };
}

test('first-wrong-row shows no field while a row is wrong', () => {
  const grade = gradeWith(right, wrong, wrong);
  expect(limitFeedback(grade, 'first-wrong-row')).toEqual({
    score: 0.5,
    rows: grade.rows.slice(0, 2),
    fields: {},
  });
});

test('first-wrong-row goes on to the first wrong field when all rows are right', () => {
  expect(limitFeedback(gradeWith(right), 'first-wrong-row')?.fields).toEqual({
    cost: right,
    ratio: wrong,
  });
});

test('notes about the whole answer are every-row feedback', () => {
  const grade = { ...gradeWith(right), notes: ['The heuristic takes A, then C.'] };
  expect(limitFeedback(grade, 'every-row')).toHaveProperty('notes');
  expect(limitFeedback(grade, 'first-wrong-row')).not.toHaveProperty('notes');
  expect(limitFeedback(grade, 'score')).toEqual({ score: 0.5, rows: [], fields: {} });
});
