import { Injectable } from '@nestjs/common';
import { AccountService, AuditService } from '#accounts';
import { CourseService, ExtensionService, MemberService, lockRoster } from '#courses';
import type { Database, Transaction } from '#platform';
import type {
  MessageResult,
  Enrolment,
  ExtensionGrant,
  StudentIdentifiers,
} from './message.schemas.js';
import { WEBHOOK_ACTOR, findCourseSet, findStudent, matchStudent } from './course-lookups.js';

/** The changes that a message can make to a course, each inside the transaction of its receipt. */
@Injectable()
export class CourseActions {
  constructor(
    private readonly accounts: AccountService,
    private readonly audit: AuditService,
  ) {}

  /** Adds the student, or brings their details up to date and takes them back if they were dropped. */
  async enrol(
    transaction: Transaction,
    courseId: string,
    given: Enrolment,
  ): Promise<MessageResult> {
    const { name, email, studentNumber, login, section } = given;
    const details = { name, email, studentNumber, login, section };
    await lockRoster(transaction, courseId);
    const known = await matchStudent(transaction, courseId, given);
    const members = this.membersIn(transaction);
    const { id } = known
      ? await members.edit(WEBHOOK_ACTOR, courseId, known.id, { ...details, dropped: false })
      : await members.add(WEBHOOK_ACTOR, courseId, {
          ...details,
          email: email ?? '',
          role: 'student',
        });
    const summary =
      known && !known.droppedAt ? `${name} was already enrolled.` : `Enrolled ${name}.`;
    return { studentId: id, summary };
  }

  async drop(
    transaction: Transaction,
    courseId: string,
    identifiers: StudentIdentifiers,
  ): Promise<MessageResult> {
    await lockRoster(transaction, courseId);
    const { id, name, droppedAt } = await findStudent(transaction, courseId, identifiers);
    await this.membersIn(transaction).edit(WEBHOOK_ACTOR, courseId, id, { dropped: true });
    return {
      studentId: id,
      summary: droppedAt ? `${name} was already dropped.` : `Dropped ${name}.`,
    };
  }

  async extend(
    transaction: Transaction,
    courseId: string,
    given: ExtensionGrant,
  ): Promise<MessageResult> {
    const { problemSetId, dueAt, closesAt, extraAttempts, reason } = given;
    const { id, name } = await findStudent(transaction, courseId, given);
    const { title } = await findCourseSet(transaction, courseId, problemSetId);
    const extensions = new ExtensionService(asDatabase(transaction), this.audit);
    await extensions.grant(WEBHOOK_ACTOR, problemSetId, id, {
      dueAt,
      closesAt,
      extraAttempts,
      reason,
    });
    return { studentId: id, summary: `Gave ${name} an extension on ${title}.` };
  }

  private membersIn(transaction: Transaction): MemberService {
    const database = asDatabase(transaction);
    return new MemberService(
      database,
      new CourseService(database, this.audit),
      this.accounts,
      this.audit,
    );
  }
}

/**
 * Lets a service run inside our transaction. Prisma turns the service's own transactions into
 * savepoints, so its changes commit together with the receipt.
 */
function asDatabase(transaction: Transaction): Database {
  return transaction as Database;
}
