import * as z from 'zod';
import { openProblemSource } from '#courses';
import { gradeAnswer, gradeSchema, readAnswer, sheetSchema } from '#engine';
import { readingSchema } from '#grading';

export const markedExampleSchema = z.object({
  sheet: sheetSchema,
  reading: readingSchema,
  grade: gradeSchema,
});
export type MarkedExample = z.output<typeof markedExampleSchema>;

const PROBLEM = { kind: 'huffman-table', weights: [9, 2, 6, 3, 14] };
/** Row 2 has a mistake in its total, and the rows below follow from it. */
const ROWS = [
  { weights: '5 6 9 14', total: '5' },
  { weights: '9 11 14', total: '17' },
  { weights: '14 20', total: '37' },
  { weights: '34', total: '71' },
];

/** The table on the start page, marked by the grader that marks students' work. */
export function markExample(): MarkedExample {
  const task = openProblemSource({ problem: PROBLEM });
  const answer = readAnswer(task, { rows: ROWS, fields: {} });
  const reading = {
    rows: ROWS.map((cells, index) => ({ row: index + 1, cells })),
    fields: {},
    issues: [],
  };
  return { sheet: task.sheet, reading, grade: gradeAnswer(task, answer) };
}
