import { Injectable } from '@nestjs/common';
import { type Caller, personOf } from '#accounts';
import { applyTerms, findSet, lockVariants, lockSet, markingOf } from '#courses';
import { UnreadableAnswer } from '#engine';
import { Database, ThreadPool, errorMessage } from '#platform';
import { findUnscored } from './find-unscored.js';
import { gradeSafely } from './grade-safely.js';
import type { GradedAnswer } from './grade.work.js';
import { UNSCORED } from './result.js';
import type { UnscoredReport } from './submission.schemas.js';
import { gradeUnscored } from './submission.store.js';

/** Grades the answers that were stored without a score because the grader failed on them. */
@Injectable()
export class UnscoredService {
  constructor(
    private readonly database: Database,
    private readonly threads: ThreadPool,
  ) {}

  /**
   * Tries to grade the set's unscored answers again. They were accepted when they arrived, so
   * deadlines and attempt limits are not checked again.
   */
  async gradeAgain(caller: Caller, setId: string): Promise<UnscoredReport> {
    const set = await findSet(this.database, caller, setId);
    const run = this.threads.for(personOf(caller));
    let graded = 0;
    for (const id of await findUnscored(this.database, setId)) {
      // Bodies can be large, so they are loaded one at a time.
      const { variant } = await this.database.submission.findUniqueOrThrow({
        where: { id },
        select: { variant: { select: { problem: true, studentId: true, setProblem: true } } },
      });
      const grading = await this.database.bytes.lend('body', id, (body) =>
        gradeSafely(
          run,
          { problem: variant.problem, body, isNew: false },
          markingOf(set, variant.setProblem),
        ),
      );
      if (grading.outcome !== 'graded') {
        const fault =
          grading.outcome === 'faulted'
            ? grading.fault
            : errorMessage(new UnreadableAnswer(grading.issues));
        await this.database.submission.updateMany({
          where: { id, attempt: UNSCORED },
          data: { fault },
        });
      } else if (await this.storeGrade(setId, variant.studentId, id, grading)) {
        graded++;
      }
    }
    return { graded, unscored: (await findUnscored(this.database, setId)).length };
  }

  /**
   * Stores the grade of an unscored answer. Returns false if another request has graded it
   * meanwhile.
   */
  storeGrade(setId: string, studentId: string, id: string, graded: GradedAnswer): Promise<boolean> {
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      await lockVariants(transaction, setId, [studentId]);
      if (!set || !(await gradeUnscored(transaction, set, id, graded))) return false;
      await applyTerms(transaction, set, [studentId]);
      return true;
    });
  }
}
