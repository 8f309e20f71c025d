import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { Database, RequestError, type Transaction } from '#platform';
import type { Course } from '../course.schemas.js';
import { CourseService } from '../course.service.js';
import { loadTerms } from '../terms/load-terms.js';
import { lockSet } from '../problem-sets/stored-set.js';
import { lockVariants } from '../scores/recount.js';

/**
 * Archives a course, or restores it. Only `archivedAt` changes: the access guard, handing in and
 * the senders each look at it, so restoring brings everything back as it was.
 */
@Injectable()
export class ArchiveService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  /** Asking for the state that the course has already changes nothing. */
  async set(caller: Caller, courseId: string, archived: boolean): Promise<Course> {
    const { name } = await this.courses.get(caller, courseId);
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.course.updateMany({
        where: { id: courseId, archivedAt: archived ? null : { not: null } },
        data: { archivedAt: archived ? new Date() : null },
      });
      if (count === 0) return;
      if (archived) await stopAnswers(transaction, courseId);
      await this.audit.record(transaction, caller, {
        courseId,
        action: archived ? 'course.archived' : 'course.restored',
        subjectId: courseId,
        details: { name },
      });
    });
    return this.courses.get(caller, courseId);
  }
}

/**
 * Makes an answer that is being stored right now start again, and so be refused. Throws if the
 * course has work in progress, which archiving would leave half done.
 */
async function stopAnswers(transaction: Transaction, courseId: string): Promise<void> {
  const sets = await transaction.problemSet.findMany({
    where: { courseId, status: { in: ['preparing', 'published'] } },
    select: { id: true },
    orderBy: { id: 'asc' },
  });
  for (const { id: setId } of sets) {
    const set = await lockSet(transaction, setId);
    if (!set) continue;
    const refuse = (what: string): never => {
      const message = `${what} "${set.title}". Archive the course when that has ended.`;
      throw new RequestError('conflict', 'still-running', message);
    };
    const applying = { status: 'applying' } as const;
    if (set.status === 'preparing') refuse('Stepmark is still publishing');
    if (await transaction.regrade.count({ where: { setId, ...applying } })) {
      refuse('Stepmark is still regrading');
    }
    if (await transaction.correction.count({ where: { setProblem: { setId }, ...applying } })) {
      refuse('Stepmark is still correcting');
    }
    if (set.timeLimitMinutes !== null) {
      const termsOf = await loadTerms(transaction, set);
      const started = await transaction.extension.findMany({
        where: { setId, startedAt: { not: null } },
      });
      const dueDrafts = await transaction.draft.count({
        where: { handInAt: { not: null }, variant: { setProblem: { setId } } },
      });
      const isRunning = started.some(
        ({ studentId }) => Number(termsOf(studentId).clock?.endsAt) > Date.now(),
      );
      if (isRunning || dueDrafts > 0) refuse("A student's clock is still running in");
    }
    await lockVariants(transaction, setId, undefined);
  }
}
