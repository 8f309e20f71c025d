import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, isMember } from '#accounts';
import { CourseService } from '#courses';
import { Database, RequestError, type Transaction, notFound } from '#platform';
import { type LmsCode, issueCode } from '../codes.js';
import { searchForColumns } from '../launch/contexts.js';
import type { ContextRow } from '../rows.js';
import type { LmsSection } from './connection.schemas.js';
import { describeSections } from './describe-sections.js';

/** The LMS courses that are linked to a course, as its staff see them. */
@Injectable()
export class SectionService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, courseId: string): Promise<LmsSection[]> {
    await this.courses.get(caller, courseId);
    return describeSections(this.database, courseId);
  }

  async issueLinkCode(caller: Caller, courseId: string): Promise<LmsCode> {
    await this.courses.get(caller, courseId);
    const memberId = isMember(caller) ? caller.memberId : undefined;
    return this.database.$transaction(async (transaction) => {
      await transaction.ltiCode.deleteMany({ where: { courseId } });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'lms_code.issued',
        subjectId: courseId,
      });
      return issueCode(transaction, caller, { courseId, memberId });
    });
  }

  async requestSync(caller: Caller, courseId: string, id: string): Promise<void> {
    if (!(await this.find(caller, courseId, id)).rosterUrl) {
      const message =
        'The LMS has not said where its roster is. Save an activity that uses Stepmark, and open it once. If you have, ask the LMS administrator to share the roster.';
      throw new RequestError('conflict', 'no-roster', message);
    }
    const data = { syncAt: new Date(), syncFailures: 0 };
    await this.database.ltiContext.updateMany({ where: { id }, data });
  }

  /** Has the section's grade columns listed and read now. */
  async requestCheck(caller: Caller, courseId: string, id: string): Promise<void> {
    await this.find(caller, courseId, id);
    await searchForColumns(this.database, { id });
    const where = { contextId: id };
    await this.database.ltiAssignment.updateMany({ where, data: { checkAt: new Date() } });
  }

  /** Has a column made for a set that has no link in the section, or records that none is wanted. */
  async chooseColumn(
    caller: Caller,
    courseId: string,
    id: string,
    setId: string,
    isWanted: boolean,
  ): Promise<void> {
    const section = await this.find(caller, courseId, id);
    const where = { id: setId, courseId, isPractice: false };
    const set = await this.database.problemSet.findFirst({ where });
    if (!set || section.endedAt) throw notFound();
    await this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`
        UPDATE lti_contexts SET left_out_set_ids = array_remove(left_out_set_ids, ${setId}::uuid)
          || ${isWanted ? [] : [setId]}::uuid[] WHERE id = ${id}`;
      if (isWanted) {
        const key = { contextId: id, setId };
        const data = { needsColumn: true, checkAt: new Date() };
        const { ltiAssignment } = transaction;
        await ltiAssignment.updateMany({ where: { ...key, lineItemUrl: null }, data });
        if ((await ltiAssignment.count({ where: key })) === 0) {
          await ltiAssignment.create({
            data: { ...key, ...data, title: set.title, namedSetId: setId },
          });
        }
      }
      const verb = isWanted ? 'column_asked' : 'set_left_out';
      await this.recordAudit(transaction, caller, section, verb, { set: set.title });
    });
  }

  /**
   * Unlinks an LMS course that is being used again for a new term. Its row and its staff stay
   * until the next set-up, so that this can offer them a copy of the course.
   */
  async endTerm(caller: Caller, courseId: string, id: string): Promise<void> {
    const section = await this.find(caller, courseId, id);
    await this.database.$transaction(async (transaction) => {
      const idle = { searchAt: null, lineItemsUrl: null };
      await transaction.ltiContext.update({
        where: { id },
        data: { ...idle, endedAt: new Date() },
      });
      await transaction.ltiAssignment.deleteMany({ where: { contextId: id } });
      await transaction.ltiEnrolment.deleteMany({
        where: { contextId: id, user: { isStaff: false } },
      });
      await this.recordAudit(transaction, caller, section, 'term_ended');
    });
  }

  /** Members and their work are kept, and are recognised if the section is linked again. */
  async unlink(caller: Caller, courseId: string, id: string): Promise<void> {
    const section = await this.find(caller, courseId, id);
    await this.database.$transaction(async (transaction) => {
      // With the last section gone, its teachers have no other way to show that they teach here.
      if ((await transaction.ltiContext.count({ where: { courseId } })) === 1) {
        await transaction.ltiUser.updateMany({
          where: { enrolments: { some: { contextId: id, isActive: true, role: 'instructor' } } },
          data: { mayRelink: section.lmsId },
        });
      }
      await transaction.ltiContext.deleteMany({ where: { id } });
      await this.recordAudit(transaction, caller, section, 'unlinked');
    });
  }

  private recordAudit(
    transaction: Transaction,
    caller: Caller,
    { id, courseId, title }: ContextRow,
    verb: string,
    details?: object,
  ): Promise<void> {
    return this.audit.record(transaction, caller, {
      courseId,
      action: `lms_section.${verb}`,
      subjectId: id,
      details: { section: title, ...details },
    });
  }

  private async find(caller: Caller, courseId: string, id: string): Promise<ContextRow> {
    await this.courses.get(caller, courseId);
    const context = await this.database.ltiContext.findFirst({ where: { id, courseId } });
    if (!context) throw notFound();
    return context;
  }
}
