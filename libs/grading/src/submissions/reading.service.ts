import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { type Caller, type Principal, personOf } from '#accounts';
import { assertOwnIfDemo, feedbackSchema, findVariant, stoppingAtFirstIssue } from '#courses';
import {
  answerJsonSchema,
  gradeSchema,
  issueSchema,
  markingOptionsSchema,
  problemJsonSchema,
} from '#engine';
import { Database, type JsonBytes, ThreadPool } from '#platform';
import { READ, TRY_OUT } from './reading.work.js';
import { SubmissionService } from './submission.service.js';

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
  answer: stoppingAtFirstIssue(answerJsonSchema),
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
    private readonly threads: ThreadPool,
  ) {}

  async ofAnswer(caller: Caller, variantId: string, body: Uint8Array): Promise<JsonBytes<Reading>> {
    const { problem } = await findVariant(this.database, caller, variantId);
    return this.threads.for(personOf(caller))(READ, { problem, body, isNew: true });
  }

  async ofSubmission(caller: Caller, id: string): Promise<JsonBytes<Reading>> {
    const { variantId } = await this.submissions.get(caller, id);
    const { problem } = await findVariant(this.database, caller, variantId);
    const body = await this.submissions.body(caller, id);
    return this.threads.for(personOf(caller))(READ, { problem, body, isNew: false });
  }

  /** Lets staff answer a sample as a student would. */
  async ofTrial(principal: Principal, trial: Trial): Promise<JsonBytes<TrialResult>> {
    await assertOwnIfDemo(this.database, principal, [trial]);
    const {
      problem,
      answer: { rows, fields },
      ...options
    } = trial;
    const body = Buffer.from(JSON.stringify({ rows, fields }));
    const run = this.threads.for(personOf(principal));
    return run(TRY_OUT, { ...options, problem: JSON.stringify(problem), body });
  }
}
