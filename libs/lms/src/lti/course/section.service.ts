import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, isMember } from '#accounts';
import { CourseService, isoOrNull } from '#courses';
import { Database, type Prisma, RequestError, notFound } from '#platform';
import { type LmsCode, issueCode } from '../codes.js';
import { datesOf } from '../dates/canvas-dates.js';
import { STOP_MESSAGES } from '../passback/send-failures.js';
import type { ContextRow } from '../rows.js';
import type { LmsAssignment, LmsSection } from './connection.schemas.js';

const include = {
  platform: true,
  assignments: { include: { set: true }, orderBy: { id: 'asc' } },
  _count: { select: { enrolments: { where: { isActive: true, user: { isStaff: false } } } } },
} as const;
type Row = Prisma.LtiContextGetPayload<{ include: typeof include }>;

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
    const rows = await this.database.ltiContext.findMany({
      where: { courseId },
      include,
      orderBy: { id: 'asc' },
    });
    const groups = await this.database.ltiScore.groupBy({
      by: ['assignmentId', 'status'],
      where: { assignment: { context: { courseId } }, enrolment: { isActive: true } },
      _count: true,
    });
    const countsOf = (id: string): LmsAssignment['counts'] => {
      const counts = { pending: 0, held: 0, sent: 0, differs: 0, failed: 0 };
      for (const group of groups)
        if (group.assignmentId === id) counts[group.status] = group._count;
      return counts;
    };
    return rows.map((row) => view(row, countsOf));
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
        'The LMS does not share its roster. Allow that in the LMS, and launch Stepmark once more.';
      throw new RequestError('conflict', 'no-roster', message);
    }
    const data = { syncAt: new Date(), syncFailures: 0 };
    await this.database.ltiContext.updateMany({ where: { id }, data });
  }

  /** Members and their work are kept, and are recognised if the section is linked again. */
  async unlink(caller: Caller, courseId: string, id: string): Promise<void> {
    const { title, lmsId } = await this.find(caller, courseId, id);
    await this.database.$transaction(async (transaction) => {
      // With the last section gone, its teachers have no other way to show that they teach here.
      if ((await transaction.ltiContext.count({ where: { courseId } })) === 1) {
        await transaction.ltiUser.updateMany({
          where: { enrolments: { some: { contextId: id, isActive: true, role: 'instructor' } } },
          data: { mayRelink: lmsId },
        });
      }
      await transaction.ltiContext.deleteMany({ where: { id } });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'lms_section.unlinked',
        subjectId: id,
        details: { section: title },
      });
    });
  }

  private async find(caller: Caller, courseId: string, id: string): Promise<ContextRow> {
    await this.courses.get(caller, courseId);
    const context = await this.database.ltiContext.findFirst({ where: { id, courseId } });
    if (!context) throw notFound();
    return context;
  }
}

function view(row: Row, countsOf: (id: string) => LmsAssignment['counts']): LmsSection {
  return {
    id: row.id,
    title: row.title,
    students: row._count.enrolments,
    platform: row.platform.name,
    enabled: row.platform.isEnabled,
    dates: datesOf(row),
    roster: { status: rosterStatus(row), syncedAt: isoOrNull(row.syncedAt), note: row.syncNote },
    assignments: row.assignments.map(({ id, title, set, stop, ...assignment }) => ({
      id,
      title,
      counts: countsOf(id),
      set: set && { id: set.id, title: set.title, practice: set.isPractice },
      hasColumn: assignment.lineItemUrl !== null,
      problem: stop ? STOP_MESSAGES[stop] : assignment.checkNote,
      checkedAt: isoOrNull(assignment.checkedAt),
    })),
  };
}

function rosterStatus(row: Row): LmsSection['roster']['status'] {
  const { rosterUrl, syncAt, syncedAt, syncFailures, platform } = row;
  if (!rosterUrl) return 'unavailable';
  if (syncFailures > 0) return 'failed';
  // A platform that is turned off is never synced, so an overdue sync must not show as "syncing".
  if (syncedAt && !platform.isEnabled) return 'synced';
  return syncAt && syncAt <= new Date() ? 'syncing' : 'synced';
}
