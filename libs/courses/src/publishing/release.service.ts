import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { Database, RequestError } from '#platform';
import type { ProblemSetView } from '../problem-sets/problem-set.schemas.js';
import { viewSet } from '../problem-sets/set-views.js';
import { changeSet, updateSet } from '../problem-sets/stored-set.js';

/** Shows the marked work of a paper-only set to its students, or hides it again. */
@Injectable()
export class ReleaseService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  async set(caller: Caller, id: string, isReleased: boolean): Promise<ProblemSetView> {
    const changed = await changeSet(this.database, caller, id, async (transaction, set) => {
      if (!set.isPaperOnly || set.status !== 'published') {
        throw new RequestError(
          'conflict',
          'not-paper-only',
          'Only a published set that is paper-only has marks to release.',
        );
      }
      if (set.isReleased === isReleased) return set;
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: isReleased ? 'problem_set.released' : 'problem_set.hidden',
        subjectId: id,
        details: { set: set.title },
      });
      return updateSet(transaction, id, { isReleased });
    });
    return viewSet(this.database, caller, changed);
  }
}
