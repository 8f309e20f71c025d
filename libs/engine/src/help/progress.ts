// How far an answer is right. All help starts from here, for every shape of kind.
import type { Answer, AnswerRow } from '../answer.js';
import type { Cells, FormSlot } from '../form.js';
import type { OwnSolution, Task } from '../kinds/kind.js';
import { gradeAnswer } from '../marking/grade.js';
import { asAnswer } from '../marking/marker.js';
import { sameValue } from '../trace/formulas.js';

/** A written answer beside a right one that keeps as many of its first rows as any can. */
export interface Progress {
  /** The written rows, with the cells that the sheet gives. */
  rows: readonly AnswerRow[];
  /** How many of them, from the top, are right. */
  rightRows: number;
  /** It starts with those rows as they were written, and has the written fields that are right. */
  target: OwnSolution;
  /** The first field that is not right. It is looked for only if the whole table is right. */
  wrongField?: FormSlot | undefined;
  isDone: boolean;
}

/**
 * A row is right if some answer with full marks starts with the rows up to it. The kind's solver
 * offers such an answer, and its marker has the last word, so help never disagrees with a grade.
 */
export function progressOf(task: Task, answer: Answer): Progress {
  const usual = task.solveFrom({ rows: [], fields: {} });
  const rows = withGivenCells(task, answer.rows, usual);
  const isRight = (work: Pick<OwnSolution, 'rows' | 'fields'>): boolean =>
    gradeAnswer(task, asAnswer(work), { carriedCredit: 0 }).score === 1;
  const written = rows.map(({ cells }) => cells);
  const hasFields = task.form.fields.length === 0 || Object.keys(answer.fields).length > 0;
  if (hasFields && isRight({ rows: written, fields: answer.fields })) {
    const target = { rows: written, fields: answer.fields, reasons: [] };
    return { rows, rightRows: rows.length, target, isDone: true };
  }

  const solveFrom = (count: number): OwnSolution =>
    inOwnOrder(task, task.solveFrom({ rows: rows.slice(0, count), fields: answer.fields }), rows);
  const ofAll = solveFrom(rows.length);
  const keeping = (count: number, solution: OwnSolution): OwnSolution | undefined => {
    const kept = { ...solution, rows: [...written.slice(0, count), ...solution.rows.slice(count)] };
    return isRight(kept) ? kept : undefined;
  };
  const finish = (count: number): OwnSolution | undefined => {
    const tried: OwnSolution[] = [];
    for (const followed of [rows.length, count + 1, count]) {
      const solution = followed >= rows.length ? ofAll : solveFrom(followed);
      if (tried.some((other) => countSame(other.rows, solution.rows) === solution.rows.length))
        continue;
      const found = keeping(count, solution);
      if (found) return found;
      tried.push(solution);
    }
    return undefined;
  };
  const countSame = (some: readonly Cells[], others: readonly Cells[]): number => {
    const { columns } = task.form;
    const place = some.findIndex((row, index) => !hasSameCells(row, others[index] ?? {}, columns));
    return place < 0 ? some.length : place;
  };

  // The rows that equal the solver's are nearly always all the right ones, so the search starts there.
  const likely = countSame(written, ofAll.rows);
  let [rightRows, tooMany] = [0, rows.length + 1];
  let target: OwnSolution | undefined;
  const guesses = [likely + 1, likely, rows.length];
  while (tooMany - rightRows > 1) {
    const count =
      guesses.find((guess) => guess > rightRows && guess < tooMany) ?? (rightRows + tooMany) >> 1;
    const found = finish(count);
    if (found) [rightRows, target] = [count, found];
    else tooMany = count;
  }
  target ??= finish(0) ?? usual;
  if (rightRows < Math.max(rows.length, target.rows.length))
    return { rows, rightRows, target, isDone: false };

  for (const slot of task.form.fields) {
    const fields: Cells = { ...target.fields, [slot.key]: answer.fields[slot.key] };
    if (!isRight({ ...target, fields }))
      return { rows, rightRows, target, wrongField: slot, isDone: false };
    target = { ...target, fields };
  }
  return { rows, rightRows, target, isDone: true };
}

export function hasSameCells(a: Cells, b: Cells, slots: readonly FormSlot[]): boolean {
  return slots.every(({ key }) => sameValue(a[key] ?? [], b[key] ?? []));
}

/** The grid sends the given cells with the answer, but a program need not. */
function withGivenCells(
  task: Task,
  written: readonly AnswerRow[],
  usual: OwnSolution,
): AnswerRow[] {
  const byNumber = new Map(written.map(({ number, cells }) => [number, cells]));
  for (const { row, cells } of task.sheet.given) {
    const own = { ...byNumber.get(row) };
    for (const key of Object.keys(cells)) own[key] ??= usual.rows[row - 1]?.[key];
    byNumber.set(row, own);
  }
  return [...byNumber].sort(([a], [b]) => a - b).map(([number, cells]) => ({ number, cells }));
}

/** Rows that each have a given name of their own may be written in any order. */
function inOwnOrder(task: Task, solution: OwnSolution, own: readonly AnswerRow[]): OwnSolution {
  const key = task.form.columns.find((slot) => slot.given)?.key;
  if (key === undefined || own.length !== solution.rows.length) return solution;
  const places = new Map(solution.rows.map((row, place) => [row[key], place]));
  const order = own.flatMap(({ cells }) => places.get(cells[key]) ?? []);
  if (new Set(order).size < own.length) return solution;
  return {
    fields: solution.fields,
    rows: order.map((place) => solution.rows[place] ?? {}),
    reasons: order.map((place) => solution.reasons[place] ?? ''),
  };
}
