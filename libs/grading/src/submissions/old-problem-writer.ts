import { Injectable } from '@nestjs/common';
import { applyTerms, findCurrentVariantId, lockSet, retireVariants } from '#courses';
import { Database } from '#platform';
import { type GradedRow, GradedWriter, unlessDuplicate } from './graded-writer.js';
import type { StoredAnswer } from './new-numbers-writer.js';
import type { SubmissionContext } from './submission-context.js';

/**
 * Stores the one answer that a variant still takes after a correction has retired it. The answer
 * ends up as if it had come just before the correction: it stays with the numbers that it was
 * written for, counts as the earlier work does, and uses none of the new problem's attempts.
 */
@Injectable()
export class OldProblemWriter {
  constructor(
    private readonly database: Database,
    private readonly writer: GradedWriter,
  ) {}

  /** Returns undefined if a simultaneous request changed the variant first. */
  add(row: GradedRow, context: SubmissionContext): Promise<StoredAnswer | undefined> {
    const { setId, setProblemId, studentId } = context;
    const stored = this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      await transaction.$executeRaw`
        SELECT FROM variants WHERE student_id = ${studentId} AND set_problem_id = ${setProblemId}
        FOR NO KEY UPDATE`;
      const newVariantId = await findCurrentVariantId(transaction, context);
      // Attempts are numbered across a student's variants, and the new one may have some already.
      await transaction.$executeRaw`
        UPDATE variants v
        SET attempts = fresh.attempts, free_attempts = v.free_attempts + fresh.attempts - v.attempts
        FROM variants fresh WHERE v.id = ${row.variantId} AND fresh.id = ${newVariantId}`;
      const attempt = await this.writer.addWithin(transaction, row);
      if (!set || attempt === undefined) return undefined;

      await retireVariants(transaction, set, [row.variantId]);
      await transaction.variant.updateMany({
        where: { id: row.variantId },
        data: { answerableUntil: null },
      });
      await transaction.variant.updateMany({
        where: { id: newVariantId },
        data: { attempts: attempt, freeAttempts: { increment: 1 } },
      });
      await applyTerms(transaction, set, [studentId]);
      return { attempt, newVariantId };
    });
    return unlessDuplicate(stored);
  }
}
