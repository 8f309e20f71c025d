import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { Database } from '#platform';
import { startBatches } from '../batches/batches.js';
import type { ProblemSetView } from '../problem-sets/problem-set.schemas.js';
import { viewSet } from '../problem-sets/set-views.js';
import { changeSet } from '../problem-sets/stored-set.js';
import { PublishQueue } from './publish-queue.js';

@Injectable()
export class PublishingService {
  constructor(
    private readonly database: Database,
    private readonly queue: PublishQueue,
    private readonly audit: AuditService,
  ) {}

  /** Starts publishing a draft, or resumes after a failure. Asking again changes nothing. */
  async request(caller: Caller, id: string): Promise<ProblemSetView> {
    const { set, batch } = await changeSet(this.database, caller, id, async (transaction, set) => {
      if (set.status === 'preparing' || set.status === 'published') return { set };

      const data = { status: 'preparing', failure: null } as const;
      await transaction.problemSet.update({ where: { id }, data });
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: 'problem_set.publish_requested',
        subjectId: id,
        details: { set: set.title },
      });
      return { set: { ...set, ...data }, batch: await startBatches(transaction, { setId: id }) };
    });
    if (batch) void this.queue.request(batch);
    return viewSet(this.database, caller, set);
  }
}
