import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, findMember } from '#accounts';
import { changeSet, setExcused } from '#courses';
import { Database, RequestError } from '#platform';
import type { Excuse } from './adjustment.schemas.js';
import { assertGraded } from './assert-graded.js';

/** Excuses a student from a set, which then counts neither for nor against them. */
@Injectable()
export class ExcuseService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  /** Excuses the student, or takes that back if `excuse` is null. */
  set(caller: Caller, setId: string, studentId: string, excuse: Excuse | null): Promise<void> {
    return changeSet(this.database, caller, setId, async (transaction, set) => {
      const student = await findMember(transaction, caller, set.courseId, studentId);
      if (student.role !== 'student') {
        throw new RequestError('conflict', 'not-a-student', 'Only a student can be excused.');
      }
      assertGraded(set);
      if (!(await setExcused(transaction, set, student.id, excuse !== null))) return;
      await this.audit.record(transaction, caller, {
        courseId: set.courseId,
        action: excuse ? 'grade.excused' : 'grade.excuse_removed',
        subjectId: student.id,
        details: { member: student.name, set: set.title, reason: excuse?.reason },
      });
    });
  }
}
