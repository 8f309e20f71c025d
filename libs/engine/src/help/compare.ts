import { type Answer, writeCells } from '../answer.js';
import type { Cells, FormSlot } from '../form.js';
import type { Task } from '../kinds/kind.js';
import type { TextCells } from '../sheet.js';
import type { Solution } from '../solution.js';
import type { Comparison } from './help.schemas.js';
import { hintAt } from './hints.js';
import { progressOf } from './progress.js';

/** Where an answer parts from the solution that is shown beside it: by a legal choice, or not. */
export function compareWithSolution(
  task: Task,
  answer: Answer,
  shown: Solution['answer'],
): Comparison {
  const progress = progressOf(task, answer);
  const { rows, rightRows, wrongField, isDone } = progress;
  const { columns, fields } = task.form;
  const differs = (
    cells: Cells,
    other: TextCells | undefined,
    slots: readonly FormSlot[],
  ): boolean => slots.some(({ key }) => writeCells({ [key]: cells[key] })[key] !== other?.[key]);
  const otherChoice = rows
    .slice(0, rightRows)
    .find(({ cells }, index) => differs(cells, shown.rows[index], columns));
  const rightFields = fields.slice(
    0,
    wrongField ? fields.indexOf(wrongField) : isDone ? undefined : 0,
  );
  return {
    otherChoiceAt: otherChoice?.number ?? null,
    otherFields: rightFields
      .filter(({ key }) => writeCells(answer.fields, fields)[key] !== shown.fields[key])
      .map(({ key }) => key),
    parting: hintAt(task, answer, progress, 'step'),
  };
}
