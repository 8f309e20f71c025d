import { expect, test } from '@jest/globals';
import type { Grade, Sheet } from '../api/types';
import { describeCause } from './explanations';

test('a mistake in a row below is not called earlier', () => {
  const sheet = { fields: [] } as unknown as Sheet;
  const verdicts = ['carried', 'wrong', 'carried'] as const;
  const rows = verdicts.map((verdict, i) => ({ row: i + 1, answerRow: i + 1, verdict, cells: {} }));
  const grade: Grade = { score: 0.5, rows, fields: {} };
  expect(describeCause(sheet, grade, 1)).toBe('This follows from your mistake in row 2.');
  expect(describeCause(sheet, grade, 3)).toBe('This follows from your earlier mistake.');
});
