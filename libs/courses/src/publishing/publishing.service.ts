import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { Database, runHere } from '#platform';
import type { ProblemSetView } from '../problem-sets/problem-set.schemas.js';
import { viewSet } from '../problem-sets/set-views.js';
import { changeSet, lockSet } from '../problem-sets/stored-set.js';
import { makeVariants, studentsWithoutVariants } from '../variants/make-variants.js';
import { PublishQueue } from './publish-queue.js';

const BATCH_STUDENTS = 100;

@Injectable()
export class PublishingService {
  constructor(
    private readonly database: Database,
    private readonly queue: PublishQueue,
    private readonly audit: AuditService,
  ) {}

  /** Starts publishing a draft, or resumes after a failure. Asking again changes nothing. */
  async request(caller: Caller, id: string): Promise<ProblemSetView> {
    const set = await changeSet(this.database, caller, id, async (transaction, set) => {
      if (set.status === 'preparing' || set.status === 'published') return set;

      const data = { status: 'preparing', failure: null } as const;
      await transaction.problemSet.update({ where: { id }, data });
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: 'problem_set.publish_requested',
        subjectId: id,
        details: { set: set.title },
      });
      return { ...set, ...data };
    });
    if (set.status === 'preparing') void this.queue.requestBatch(set);
    return viewSet(this.database, caller, set);
  }

  /**
   * Makes the variants of the next batch of students, and queues the batch after it. It is safe to
   * run twice, or on a set that is already published.
   */
  async prepareBatch(id: string): Promise<void> {
    const set = await this.database.$transaction(async (transaction) => {
      const set = await lockSet(transaction, id);
      if (set?.status !== 'preparing') return undefined;

      const students = await transaction.member.findMany({
        where: { ...studentsWithoutVariants(set), id: { gt: set.preparedThrough ?? undefined } },
        select: { id: true },
        orderBy: { id: 'asc' },
        take: BATCH_STUDENTS,
      });
      const doneIds = await makeVariants(
        transaction,
        set,
        students.map((student) => student.id),
        runHere,
      );
      const mayBeMore = doneIds.length < students.length || students.length === BATCH_STUDENTS;
      return transaction.problemSet.update({
        where: { id },
        data: { preparedThrough: doneIds.at(-1), status: mayBeMore ? 'preparing' : 'published' },
      });
    });
    if (set?.status === 'preparing') await this.queue.requestBatch(set);
  }

  async fail(id: string, failure: string): Promise<void> {
    await this.database.problemSet.updateMany({
      where: { id, status: 'preparing' },
      data: { status: 'failed', failure },
    });
  }

  /** Recreates the jobs that the queue has lost, or never got. */
  async requeueUnfinished(): Promise<void> {
    const sets = await this.database.problemSet.findMany({
      where: { status: 'preparing' },
      select: { id: true, preparedThrough: true },
    });
    for (const set of sets) await this.queue.requestBatch(set);
  }
}
