import { Injectable } from '@nestjs/common';
import type { Caller } from '#accounts';
import { applyTerms, findSet, lockVariants, lockSet } from '#courses';
import { Database, reasonOf } from '#platform';
import { type Graded, assess } from './assess.js';
import { UNSCORED } from './result.js';
import type { UnscoredReport } from './submission.schemas.js';
import { gradeLate } from './submission.store.js';

@Injectable()
export class UnscoredService {
  constructor(private readonly database: Database) {}

  /** Tries the set's unscored answers again. They came in time, so no deadline or limit applies. */
  async gradeAgain(caller: Caller, setId: string): Promise<UnscoredReport> {
    const { carriedCredit } = await findSet(this.database, caller, setId);
    const where = { attempt: UNSCORED, variant: { setProblem: { setId } } };
    const waiting = await this.database.submission.findMany({
      where,
      select: { id: true },
      orderBy: { id: 'asc' },
    });

    let graded = 0;
    for (const { id } of waiting) {
      // One at a time, as bodies can be large.
      const { body, variant } = await this.database.submission.findUniqueOrThrow({
        where: { id },
        select: { body: true, variant: { select: { problem: true, studentId: true } } },
      });
      const assessment = await assess(variant.problem, body, { carriedCredit });
      if (assessment.outcome !== 'graded') {
        const fault =
          assessment.outcome === 'faulted' ? assessment.fault : reasonOf(assessment.error);
        await this.database.submission.updateMany({
          where: { id, attempt: UNSCORED },
          data: { fault },
        });
      } else if (await this.settle(setId, variant.studentId, id, assessment)) {
        graded++;
      }
    }
    return { graded, unscored: await this.database.submission.count({ where }) };
  }

  /** Stores the grade of an answer that had none. False if it has one by now. */
  settle(setId: string, studentId: string, id: string, graded: Graded): Promise<boolean> {
    return this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, setId);
      await lockVariants(transaction, setId, [studentId]);
      if (!set || !(await gradeLate(transaction, id, graded))) return false;
      await applyTerms(transaction, set, [studentId]);
      return true;
    });
  }
}
