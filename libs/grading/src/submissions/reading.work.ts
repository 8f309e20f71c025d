import {
  type Answer,
  type Issue,
  type Task,
  UnreadableAnswer,
  gradeAnswer,
  writeCells,
} from '#engine';
import {
  type AnswerLimits,
  DoubtfulColumns,
  type FileAnswer,
  type ReadingOptions,
  isSmallAnswer,
  limitsOf,
  readAnswerFile,
  writeJson,
  writeJsonWithList,
} from '#intake';
import type { FreeInput, JsonBytes, Work } from '#platform';
import { openProblem } from '#problems';
import { limitFeedback } from './feedback.js';
import type { AnswerToGrade } from './grade.work.js';
import type { Reading, Trial, TrialResult } from './reading.schemas.js';
import { TypedCells, parseGrid } from './typed-cells.js';

type AnswerToRead = Pick<AnswerToGrade, 'problem' | 'body' | 'isNew'> &
  Pick<ReadingOptions, 'columns'>;
type AnswerToTry = Omit<AnswerToGrade, 'isNew'> & Pick<Trial, 'feedback'>;
/** Its rows are written as they are asked for. */
type LazyReading = Omit<Reading, 'rows'> & { rows: Iterable<Reading['rows'][number]> };

export const READ: Work<AnswerToRead, JsonBytes<Reading>> = {
  module: import.meta.url,
  run: read,
  isSmall: isSmallAnswer,
};

export async function read(
  { problem, body, isNew, columns }: AnswerToRead,
  freeInput?: FreeInput,
): Promise<JsonBytes<Reading>> {
  const task = openProblem(JSON.parse(problem));
  const limits = isNew ? limitsOf(task) : undefined;
  const options = { isStored: !isNew, columns };
  const { rows, ...others } = (await readLeniently(task, body, limits, freeInput, options)).reading;
  freeInput?.();
  return writeJsonWithList('rows', rows, others);
}

export const TRY_OUT: Work<AnswerToTry, JsonBytes<TrialResult>> = {
  module: import.meta.url,
  run: tryOut,
  isSmall: isSmallAnswer,
};

export async function tryOut(trial: AnswerToTry): Promise<JsonBytes<TrialResult>> {
  const task = openProblem(JSON.parse(trial.problem));
  const { reading, answer } = await readLeniently(task, trial.body, limitsOf(task));
  const grade = answer ? gradeAnswer(task, answer, trial) : null;
  return writeJson({
    reading: { ...reading, rows: [...reading.rows] },
    grade,
    shown: grade && limitFeedback(grade, trial.feedback),
  });
}

/**
 * Reads an answer. If only some cells are unreadable, it returns the others along with the issues.
 */
async function readLeniently(
  task: Task,
  body: Uint8Array,
  limits?: AnswerLimits,
  freeInput?: FreeInput,
  options?: ReadingOptions,
): Promise<{ reading: LazyReading; answer?: Answer }> {
  const typedCells = (): TypedCells | undefined => {
    const grid = parseGrid(body);
    return grid && new TypedCells(task, grid);
  };
  try {
    const answer = await readAnswerFile(task, body, limits, freeInput, options);
    const startRow = task.form.start && typedCells()?.startRow;
    return { answer, reading: toReading(task, answer, [], startRow) };
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    if (error instanceof DoubtfulColumns) {
      const { issues, fileColumns } = error;
      return { reading: { rows: [], fields: {}, issues: [...issues], fileColumns } };
    }
    const isInCells = error.issues.every(({ column, field }) => column ?? field);
    const typed = isInCells ? typedCells() : undefined;
    if (!typed) return { reading: { rows: [], fields: {}, issues: [...error.issues] } };
    // Rows are numbered from after the starting row. These issues were reported before that row was
    // recognised, so their row numbers need correcting.
    const issues = error.issues.map((issue, index) =>
      index < typed.unreadableUpToStart && issue.row !== undefined
        ? { ...issue, row: issue.row - typed.startRow }
        : issue,
    );
    const readable = { rows: typed.rows(), fields: typed.fields() };
    return { reading: toReading(task, readable, issues, typed.startRow) };
  }
}

function* writtenRows({ rows }: Answer, { columns }: Task['form']): LazyReading['rows'] {
  for (const { number, cells } of rows) yield { row: number, cells: writeCells(cells, columns) };
}

function toReading({ form }: Task, answer: FileAnswer, issues: Issue[], startRow = 0): LazyReading {
  return {
    rows: writtenRows(answer, form),
    fields: writeCells(answer.fields, form.fields),
    issues,
    ...(startRow > 0 && { startRow }),
    ...(answer.passedOver && { passedOver: answer.passedOver }),
    ...(answer.fileColumns && { fileColumns: answer.fileColumns }),
  };
}
