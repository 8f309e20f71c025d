import { Injectable, Logger } from '@nestjs/common';
import { attemptsUntilNewNumbers, attemptsUsed, giveNewNumbers, lockSet } from '#courses';
import { Database, ThreadPool, errorMessage } from '#platform';
import { type GradedRow, GradedWriter, unlessDuplicate } from './graded-writer.js';
import type { SubmissionContext } from './submission-context.js';

export interface StoredAnswer {
  attempt: number;
  newVariantId?: string;
}

/**
 * Stores a graded answer, and gives new numbers if it is the one that brings them. The answer and
 * the new numbers commit together, so a crash cannot leave a student without a variant to answer.
 */
@Injectable()
export class NewNumbersWriter {
  private readonly logger = new Logger(NewNumbersWriter.name);

  constructor(
    private readonly database: Database,
    private readonly writer: GradedWriter,
    private readonly threads: ThreadPool,
  ) {}

  /** Returns undefined if a simultaneous request changed the variant first. */
  async add(row: GradedRow, context: SubmissionContext): Promise<StoredAnswer | undefined> {
    const remaining =
      row.score < 1 ? attemptsUntilNewNumbers(context, context.terms, new Date()) : null;
    if (remaining === null) return this.addAlone(row);

    // Simultaneous answers may be stored first, and change which one brings new numbers. The lower
    // limits make the write fail in that case, so that it is decided again.
    const used = attemptsUsed(context);
    const maxAttempts = Math.min(row.maxAttempts ?? Infinity, used + remaining - 1);
    if (remaining > 1) return this.addAlone({ ...row, maxAttempts });
    const lastRow = { ...row, maxAttempts: used + 1 };
    try {
      return await unlessDuplicate(this.addWithNewNumbers(lastRow, context));
    } catch (error) {
      // The answer matters more. The student keeps their numbers until their next attempt.
      this.logger.error(`Could not replace variant ${row.variantId}: ${errorMessage(error)}`);
      return this.addAlone(lastRow);
    }
  }

  private async addAlone(row: GradedRow): Promise<StoredAnswer | undefined> {
    const attempt = await this.writer.add(row);
    return attempt === undefined ? undefined : { attempt };
  }

  private addWithNewNumbers(
    row: GradedRow,
    { setId, studentId }: SubmissionContext,
  ): Promise<StoredAnswer | undefined> {
    const run = this.threads.for(studentId);
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      const attempt = await this.writer.addWithin(transaction, row);
      if (!set || attempt === undefined) return undefined;
      return { attempt, newVariantId: await giveNewNumbers(transaction, set, row.variantId, run) };
    });
  }
}
