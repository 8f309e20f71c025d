import { Injectable } from '@nestjs/common';
import { AuditService, Authenticator, type Caller, type Principal } from '#accounts';
import { Database, type ProblemSet, RequestError } from '#platform';
import type { Course, CourseCopy } from '../course.schemas.js';
import { CourseService } from '../course.service.js';
import type { NewSet } from '../problem-sets/problem-set.schemas.js';
import { ProblemSetService } from '../problem-sets/problem-set.service.js';
import { SetFileService } from '../problem-sets/set-file.service.js';
import { type Shift, shiftTime } from './shift-time.js';

const TIMES = ['opensAt', 'dueAt', 'closesAt', 'solutionsAt'] as const;

/** Copies a course for another term: its sets, as drafts, and none of its people or their work. */
@Injectable()
export class CourseCopyService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly sets: ProblemSetService,
    private readonly files: SetFileService,
    private readonly authenticator: Authenticator,
    private readonly audit: AuditService,
  ) {}

  async copy(caller: Caller, originalId: string, given: CourseCopy): Promise<Course> {
    const original = await this.courses.get(caller, originalId);
    const { name, timeZone = original.timeZone, shiftDays } = given;
    const creator = await this.outsideCourses(caller);
    const copy = await this.courses.create(creator, { name, timeZone });
    const shift =
      shiftDays === null
        ? undefined
        : { days: shiftDays, fromZone: original.timeZone, toZone: timeZone };
    try {
      const callerInCopy = await this.authenticator.callerInCourse(creator, copy.id);
      await this.copySets(
        { caller, courseId: originalId },
        { caller: callerInCopy, courseId: copy.id },
        shift,
      );
    } catch (error) {
      await this.discard(copy.id);
      throw error;
    }
    await this.audit.record(this.database, caller, {
      courseId: originalId,
      action: 'course.copied',
      subjectId: copy.id,
      details: { name, shiftDays },
    });
    return copy;
  }

  /**
   * Copies all of a course's sets, without their dates unless there is a `shift`. Each copy is
   * recorded as standing for its original and for that one's own originals, because an LMS link
   * that is copied term after term still names the very first set.
   */
  async copySets(from: CourseVisit, to: CourseVisit, shift?: Shift): Promise<void> {
    const { courseId } = to;
    const originals = await this.database.problemSet.findMany({
      where: { courseId: from.courseId },
      include: { ltiCopies: true },
      orderBy: { id: 'asc' },
    });
    for (const { ltiCopies, ...set } of originals) {
      const file = await this.files.export(from.caller, set.id);
      const { id: setId } = await this.sets
        .create(to.caller, courseId, { ...file, ...(shift && shiftedTimes(set, shift)) })
        .catch((error: unknown) => {
          throw error instanceof RequestError ? notCopied(set, error) : error;
        });
      await this.database.ltiSetCopy.createMany({
        data: [{ originalId: set.id }, ...ltiCopies].map((copy) => ({ ...copy, courseId, setId })),
        skipDuplicates: true,
      });
    }
  }

  /** A copy is a new course, so it takes the right to create one. */
  private async outsideCourses(caller: Caller): Promise<Principal> {
    if (caller.role === 'administrator') return caller;
    const { accountId, name, tokenId } = caller;
    if (accountId === undefined) {
      const message =
        "Copying a course needs an account. A member's token, or a session from an LMS, reaches only one course.";
      throw new RequestError('forbidden', 'forbidden', message);
    }
    const { role } = await this.database.account.findUniqueOrThrow({ where: { id: accountId } });
    return { role: 'account', accountId, name, tokenId, mayCreateCourses: role !== 'assistant' };
  }

  /** Removes a copy that could not be finished. It holds only drafts. */
  private discard(courseId: string): Promise<void> {
    return this.database.$transaction(async (transaction) => {
      await transaction.setProblem.deleteMany({ where: { set: { courseId } } });
      await transaction.problemSet.deleteMany({ where: { courseId } });
      await transaction.auditEntry.deleteMany({ where: { courseId } });
      await transaction.member.deleteMany({ where: { courseId } });
      await transaction.course.delete({ where: { id: courseId } });
    });
  }
}

/** A course, and the caller as they are in it. */
interface CourseVisit {
  caller: Caller;
  courseId: string;
}

function shiftedTimes(set: ProblemSet, shift: Shift): Pick<NewSet, (typeof TIMES)[number]> {
  return Object.fromEntries(
    TIMES.map((key) => [key, set[key] && shiftTime(set[key], shift).toISOString()]),
  );
}

function notCopied({ title }: ProblemSet, { message }: RequestError): RequestError {
  return new RequestError('invalid', 'not-copied', `"${title}" could not be copied. ${message}`);
}
