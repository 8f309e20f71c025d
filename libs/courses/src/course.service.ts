import { Injectable } from '@nestjs/common';
import {
  AuditService,
  type Caller,
  type Principal,
  assertInCourse,
  courseOf,
  changedFields,
  isMember,
  spansCourses,
} from '#accounts';
import {
  Database,
  type Page,
  type Prisma,
  RequestError,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import type { Course, CourseChanges, CourseQuery, NewCourse } from './course.schemas.js';
import { lockSet } from './problem-sets/stored-set.js';
import { applyTerms } from './scores/apply-terms.js';

@Injectable()
export class CourseService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  /** An instructor who creates a course becomes its first member. */
  create(principal: Principal, data: NewCourse): Promise<Course> {
    if (
      principal.role === 'address' ||
      (principal.role === 'account' && !principal.mayCreateCourses)
    ) {
      throw new RequestError('forbidden', 'forbidden', 'Only instructors can create a course.');
    }
    return this.database.$transaction(async (transaction) => {
      const course = await transaction.course.create({ data });
      const courseId = course.id;
      let caller = principal;
      if (caller.role === 'account') {
        const { accountId } = caller;
        const { name, email } = await transaction.account.findUniqueOrThrow({
          where: { id: accountId },
        });
        const member = { courseId, accountId, name, role: 'instructor' } as const;
        const { id } = await transaction.member.create({ data: { ...member, email } });
        caller = { ...member, memberId: id };
      }
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'course.created',
        subjectId: courseId,
        details: data,
      });
      return viewCourse(course, membershipOf(caller));
    });
  }

  async list(principal: Principal, query: CourseQuery): Promise<Page<Course>> {
    const archivedAt = query.archived ? { not: null } : query.archived === false ? null : undefined;
    if (!spansCourses(principal)) {
      const rows = await this.database.course.findMany(
        pageArguments(query, { id: courseOf(principal), archivedAt }),
      );
      return toPage(
        query,
        rows.map((row) => viewCourse(row, membershipOf(principal))),
      );
    }
    const { accountId, students = [] } = principal;
    const asStudent = { id: { in: students.map(({ memberId }) => memberId) } };
    const ownMembership = {
      OR: [asStudent, ...(accountId ? [{ accountId }] : [])],
      droppedAt: null,
    };
    const rows = await this.database.course.findMany({
      ...pageArguments(query, { members: { some: ownMembership }, archivedAt }),
      // Someone who is on a course's list twice is there as staff.
      include: { members: { where: ownMembership, orderBy: { role: 'desc' }, take: 1 } },
    });
    return toPage(
      query,
      rows.flatMap((row) =>
        row.members.map(({ id, role }) => viewCourse(row, { role, memberId: id })),
      ),
    );
  }

  async get(caller: Caller, id: string): Promise<Course> {
    assertInCourse(caller, id);
    const course = await this.database.course.findUnique({ where: { id } });
    if (!course) throw notFound();
    return viewCourse(course, membershipOf(caller));
  }

  /**
   * Changing the time zone does not move any deadline. But late credit is counted in calendar days
   * of that zone, so its steps may end at other instants, and late credit is recomputed.
   */
  async edit(caller: Caller, id: string, data: CourseChanges): Promise<Course> {
    const before = await this.get(caller, id);
    return this.database.$transaction(async (transaction) => {
      const after = viewCourse(
        await transaction.course.update({ where: { id }, data }),
        membershipOf(caller),
      );
      const changes = changedFields(before, after);
      const sets = await transaction.problemSet.findMany({
        where: { courseId: id },
        select: { id: true },
        orderBy: { id: 'asc' },
      });
      for (const { id: setId } of changes.timeZone ? sets : []) {
        const set = await lockSet(transaction, setId);
        if (set && set.lateCredit !== '[]') await applyTerms(transaction, set);
      }
      await this.audit.record(transaction, caller, {
        courseId: id,
        action: 'course.edited',
        subjectId: id,
        details: { changes },
      });
      return after;
    });
  }

  /** Guards what would be unsafe in the demo course, which anybody can enter as an instructor. */
  async assertNotDemo(id: string): Promise<void> {
    if ((await this.database.course.count({ where: { id, isDemo: true } })) === 0) return;
    throw new RequestError(
      'forbidden',
      'demo',
      'Anybody can enter the demo course, so this is turned off in it.',
    );
  }
}

type Membership = Pick<Course, 'role' | 'memberId'>;

function membershipOf(caller: Caller): Membership {
  return { role: caller.role, memberId: isMember(caller) ? caller.memberId : null };
}

function viewCourse(
  { id, name, timeZone, isDemo, archivedAt }: Prisma.CourseGetPayload<object>,
  membership: Membership,
): Course {
  return { id, name, timeZone, demo: isDemo, archived: archivedAt !== null, ...membership };
}
