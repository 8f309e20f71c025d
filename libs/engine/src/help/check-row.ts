import type { Answer } from '../answer.js';
import type { Task } from '../kinds/kind.js';
import { gradeAnswer } from '../marking/grade.js';
import { CORRECT, earnsCredit, markAll } from '../marking/marks.js';
import type { RowCheck } from './help.schemas.js';
import { progressOf } from './progress.js';

/**
 * Marks one row of an answer that may be unfinished. With `stopsAtFirstMistake`, a row below a
 * mistake is not marked. Undefined if the student has written nothing in the row.
 */
export function checkRow(
  task: Task,
  answer: Answer,
  row: number,
  stopsAtFirstMistake = false,
): RowCheck | undefined {
  const asked = task.form.columns.filter((slot) => !slot.given).map(({ key }) => key);
  const written = answer.rows.find(({ number }) => number === row)?.cells;
  if (!written || asked.every((key) => written[key] === undefined)) return undefined;

  const { rows, rightRows } = progressOf(task, answer);
  const index = rows.findIndex(({ number }) => number === row);
  const right = { row, verdict: 'correct', cells: markAll(asked, CORRECT) } as const;
  if (index < rightRows) return { ...right, text: [`Row ${row} is right.`] };

  const notChecked = (text: string): RowCheck => ({
    row,
    verdict: 'not-checked',
    text: [text],
    cells: {},
  });
  const graded = gradeAnswer(task, { ...answer, rows }).rows;
  const place = graded.findIndex(({ answerRow }) => answerRow === row);
  const mark = graded[place];
  if (stopsAtFirstMistake && (index > rightRows || !graded.slice(0, place).every(earnsCredit)))
    return notChecked(`Something above row ${row} is wrong or missing. Fix that first.`);
  if (!mark) return notChecked(`Row ${row} is not a step, so it is not marked.`);

  const { verdict, cells } = mark;
  const messages = task.form.columns.flatMap(({ key, label }) => {
    const cell = cells[key];
    return cell?.message && !earnsCredit(cell) ? `${label}: ${cell.message}` : [];
  });
  const isAfterGap = place > 0 && graded[place - 1]?.answerRow === undefined;
  const gap = isAfterGap ? ['A step is missing before it.'] : [];
  const summary = {
    correct: `Row ${row} is right.`,
    carried: `Row ${row} follows from your earlier mistake. It adds no new mistake.`,
    missing: `Row ${row} is not finished yet.`,
    wrong: `Row ${row} has a mistake.`,
    extra: `Row ${row} is not needed.`,
  }[verdict];
  return { row, verdict, cells, text: [summary, ...gap, ...messages] };
}
