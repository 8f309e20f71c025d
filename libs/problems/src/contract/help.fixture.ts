import { type Hint, hintFor, readAnswer, type Task } from '#engine';
import type { AnswerJson } from './oracle.fixture.js';

export function hintOn(task: Task, answer: AnswerJson, level: Hint['level'] = 'step'): Hint {
  return hintFor(task, readAnswer(task, answer), level);
}

/** What a student has after doing as a hint says. */
export function following(answer: AnswerJson, { row = 0, field, change }: Hint): AnswerJson {
  if (field)
    return { ...answer, fields: { ...answer.fields, [field]: change.cells[field] ?? null } };
  const removed = change.action === 'insert' ? 0 : 1;
  const added = change.action === 'delete' ? [] : [change.cells];
  const rows = [...answer.rows];
  while (rows.length < row - 1) rows.push({});
  return { ...answer, rows: rows.toSpliced(row - 1, removed, ...added) };
}
