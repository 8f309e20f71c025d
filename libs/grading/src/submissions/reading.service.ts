import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import type { Caller } from '#accounts';
import { feedbackSchema, findVariant, openRequestedProblem } from '#courses';
import {
  type Answer,
  type Issue,
  type Task,
  UnreadableAnswer,
  answerJsonSchema,
  gradeAnswer,
  gradeSchema,
  issueSchema,
  markingOptionsSchema,
  problemJsonSchema,
  readAnswer,
  writeCells,
} from '#engine';
import { readAnswerFile } from '#intake';
import { Database, parseStoredJson } from '#platform';
import { openProblem } from '#problems';
import { limitFeedback } from './feedback.js';
import { SubmissionService } from './submission.service.js';
import { TypedCells, parseGrid } from './typed-cells.js';

const textCellsSchema = z.record(z.string(), z.string());

export const readingSchema = z
  .object({
    rows: z.array(
      z.object({
        row: z.int().describe('Its place in the answer, as `answerRow` in a grade'),
        cells: textCellsSchema,
      }),
    ),
    fields: textCellsSchema,
    issues: z
      .array(issueSchema)
      .describe(
        'What would have the answer sent back. Of plain JSON, the other cells are still read',
      ),
    startRow: z
      .int()
      .optional()
      .describe(
        'In JSON, the place of a row that copies the starting row. Rows count from after it, so add this to a `row` for its place as sent',
      ),
  })
  .meta({ id: 'Reading' });
export type Reading = z.output<typeof readingSchema>;

export const trialSchema = z.strictObject({
  problem: problemJsonSchema,
  answer: answerJsonSchema,
  ...markingOptionsSchema.shape,
  feedback: feedbackSchema.default('every-row'),
});
export type Trial = z.output<typeof trialSchema>;

export const trialResultSchema = z
  .object({
    reading: readingSchema,
    grade: gradeSchema.nullable().describe('Null if the reading has issues'),
    shown: gradeSchema.nullable().describe('As much of it as `feedback` shows a student'),
  })
  .meta({ id: 'Trial' });
export type TrialResult = z.output<typeof trialResultSchema>;

/**
 * Shows how an answer was read, with each cell in its standard form. It stores nothing and costs no
 * attempt.
 */
@Injectable()
export class ReadingService {
  constructor(
    private readonly database: Database,
    private readonly submissions: SubmissionService,
  ) {}

  async ofAnswer(caller: Caller, variantId: string, body: Uint8Array): Promise<Reading> {
    const { problem } = await findVariant(this.database, caller, variantId);
    return readLeniently(openProblem(parseStoredJson(problem)), body);
  }

  async ofSubmission(caller: Caller, id: string): Promise<Reading> {
    const { variantId } = await this.submissions.get(caller, id);
    return this.ofAnswer(caller, variantId, await this.submissions.body(caller, id));
  }

  /** Lets staff answer a sample as a student would. */
  async ofTrial({ problem, answer, feedback, ...markingOptions }: Trial): Promise<TrialResult> {
    const task = openRequestedProblem({ problem });
    const reading = await readLeniently(task, Buffer.from(JSON.stringify(answer)));
    if (reading.issues.length > 0) return { reading, grade: null, shown: null };
    const grade = gradeAnswer(task, readAnswer(task, answer), markingOptions);
    return { reading, grade, shown: limitFeedback(grade, feedback) };
  }
}

/**
 * Reads an answer. If only some cells are unreadable, it returns the others along with the issues.
 */
async function readLeniently(task: Task, body: Uint8Array): Promise<Reading> {
  const typedCells = (): TypedCells | undefined => {
    const grid = parseGrid(body);
    return grid && new TypedCells(task, grid);
  };
  try {
    const answer = await readAnswerFile(task, body);
    return toReading(task, answer, [], task.form.start && typedCells()?.startRow);
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const isInCells = error.issues.every(({ column, field }) => column ?? field);
    const typed = isInCells ? typedCells() : undefined;
    if (!typed) return { rows: [], fields: {}, issues: [...error.issues] };
    // Rows are numbered from after the starting row. These issues were reported before that row was
    // recognised, so their row numbers need correcting.
    const issues = error.issues.map((issue, index) =>
      index < typed.unreadableUpToStart && issue.row !== undefined
        ? { ...issue, row: issue.row - typed.startRow }
        : issue,
    );
    return toReading(task, { rows: typed.rows(), fields: typed.fields() }, issues, typed.startRow);
  }
}

function toReading({ form }: Task, answer: Answer, issues: Issue[], startRow = 0): Reading {
  return {
    rows: answer.rows.map(({ number, cells }) => ({
      row: number,
      cells: writeCells(cells, form.columns),
    })),
    fields: writeCells(answer.fields, form.fields),
    issues,
    ...(startRow > 0 && { startRow }),
  };
}
