import { gradeAnswer, InvalidProblem, readAnswer, type Task } from '#engine';
import { openProblem } from '../registry.js';
import type { AnswerJson } from './oracle.fixture.js';

/** Each key alone, the usual keys without one or with one more, the fields alone, and everything. */
export function asksFor(problem): string[][] {
  const { askable } = openProblem(problem);
  const keysWhere = (holds) => askable.filter(holds).map(({ key }) => key);
  const asks = [
    ...askable.map(({ key }) => [key]),
    ...askable.map((one) => keysWhere((other) => other.default !== (other === one))),
    keysWhere(({ place }) => place === 'field'),
    keysWhere(() => true),
  ];
  return [...new Map(asks.map((ask) => [String(ask), ask])).values()].filter((ask) => ask[0]);
}

/** Undefined if the choice is refused. */
export function openAsking(problem, ask): Task | undefined {
  try {
    const task = openProblem({ ...problem, ask });
    task.checkAsked();
    return task;
  } catch (error) {
    if (error instanceof InvalidProblem && error.issues[0].path === 'ask') return undefined;
    throw error;
  }
}

export function scoreOf(task: Task, answer, carriedCredit?: number): number {
  return gradeAnswer(task, readAnswer(task, answer), { carriedCredit }).score;
}

/** An answer to the usual sheet, cut down to this one. Extras are not in it. */
export function cutDown({ sheet }: Task, { rows, fields = {} }: AnswerJson): AnswerJson {
  const only = (cells, slots) => Object.fromEntries(slots.map(({ key }) => [key, cells[key]]));
  return {
    rows: sheet.columns.length > 0 ? rows.map((row) => only(row, sheet.columns)) : [],
    fields: only(fields, sheet.fields),
  };
}
