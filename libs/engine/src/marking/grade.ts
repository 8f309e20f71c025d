import * as z from 'zod';
import type { Answer } from '../answer.js';
import type { Task } from '../kinds/kind.js';
import { isBlind, withoutCarry } from './blind.js';
import { type CellMark, cellMarkSchema, type Verdict, verdictSchema } from './marks.js';
import { scoreByCells, scoreByDecisions, scoreByEdits } from './score.js';

export const markingOptionsSchema = z.object({
  marking: z
    .enum(['decisions', 'cells'])
    .default('decisions')
    .describe(
      'decisions: a wrong decision costs its row, and several cost more. cells: each cell has its share',
    ),
  carriedCredit: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("What a cell earns that is right only given the student's own earlier mistake"),
});
export type MarkingOptions = z.input<typeof markingOptionsSchema>;

const cellMarksSchema = z.record(z.string(), cellMarkSchema);

export const gradeSchema = z.object({
  score: z.number().min(0).max(1),
  rows: z.array(
    z.object({
      row: z.int().describe('Its place in the marked table, where skipped steps have a row too'),
      answerRow: z.int().optional().describe('Its place in the answer, if it was written'),
      optional: z.boolean().optional().describe('Sound but not asked for, so not in the score'),
      verdict: verdictSchema,
      cells: cellMarksSchema,
    }),
  ),
  fields: cellMarksSchema,
  notes: z.array(z.string()).optional().describe('Feedback on the answer as a whole'),
  wrongRule: z
    .string()
    .optional()
    .describe(
      'The code of a wrong rule that explains the whole answer. The first note describes it',
    ),
  explanation: z
    .array(z.string())
    .optional()
    .describe('Why the score is less than the cells alone would earn'),
});
export type Grade = z.infer<typeof gradeSchema>;

const SCORE_STEPS = 10_000;
const BY_SEVERITY = verdictSchema.options;

export function gradeAnswer(task: Task, answer: Answer, options: MarkingOptions = {}): Grade {
  const { marking = 'decisions', carriedCredit = 1 } = options;
  const found = task.mark(answer);
  const marks = !found.mayRepeatNumber && isBlind(answer) ? withoutCarry(found) : found;
  const { share, rows, explanation } = marks.edits
    ? scoreByEdits(marks, marks.edits, marking === 'decisions')
    : marking === 'cells'
      ? scoreByCells(marks, carriedCredit)
      : scoreByDecisions(marks, task.codes, carriedCredit);

  const gradedRows = rows.map(({ cells, answerRow, optional }, index) => {
    const verdict = worstVerdict(Object.values(cells));
    const row: Grade['rows'][number] = { row: index + 1, verdict, cells };
    if (answerRow !== undefined) row.answerRow = answerRow;
    if (optional) row.optional = true;
    return row;
  });
  const grade: Grade = { score: rounded(share), rows: gradedRows, fields: marks.fields };
  if (marks.notes?.length) grade.notes = marks.notes;
  if (marks.wrongRule) grade.wrongRule = marks.wrongRule;
  if (explanation.length > 0) grade.explanation = explanation;
  return grade;
}

function worstVerdict(marks: readonly CellMark[]): Verdict {
  let worst: Verdict = 'correct';
  for (const { verdict } of marks) {
    if (verdict !== worst && BY_SEVERITY.indexOf(verdict) > BY_SEVERITY.indexOf(worst))
      worst = verdict;
  }
  return worst;
}

/** To four places, but never up to 1: full marks mean that nothing was lost. */
function rounded(share: number): number {
  const steps = Math.round(share * SCORE_STEPS);
  return (share < 1 ? Math.min(steps, SCORE_STEPS - 1) : steps) / SCORE_STEPS;
}
