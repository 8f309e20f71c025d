import { Injectable } from '@nestjs/common';
import {
  AccountService,
  AuditService,
  type Caller,
  type Principal,
  assertInCourse,
  changedFields,
  findMember,
  isMember,
  studentOf,
} from '#accounts';
import {
  Database,
  type Page,
  type Prisma,
  RequestError,
  type Transaction,
  isDuplicate,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { CourseService } from '../course.service.js';
import { assertNotArchived } from '../next-term/archived.js';
import { followSections } from '../terms/follow-sections.js';
import { lockRoster } from './lock-roster.js';
import type { Identity, Member, MemberChanges, MemberQuery, NewMember } from './member.schemas.js';

const DROPPED_AT_BY_STATUS = { active: null, dropped: { not: null }, all: undefined };

const include = {
  ltiUsers: { select: { id: true } },
  account: { select: { email: true, isEmailProven: true } },
} as const;
type LoadedMember = Prisma.MemberGetPayload<{ include: typeof include }>;

@Injectable()
export class MemberService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly accounts: AccountService,
    private readonly audit: AuditService,
  ) {}

  async add(caller: Caller, courseId: string, given: NewMember): Promise<Member> {
    await this.courses.get(caller, courseId);
    return this.changeRoster(courseId, async (transaction) => {
      const member = await transaction.member.create({ data: { ...given, courseId }, include });
      if (member.section) await followSections(transaction, courseId, [member.id]);
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'member.added',
        subjectId: member.id,
        details: { member: member.name, role: member.role },
      });
      return viewMember(member);
    });
  }

  async list(caller: Caller, courseId: string, query: MemberQuery): Promise<Page<Member>> {
    await this.courses.get(caller, courseId);
    const where = { courseId, role: query.role, droppedAt: DROPPED_AT_BY_STATUS[query.status] };
    const rows = await this.database.member.findMany({ ...pageArguments(query, where), include });
    return toPage(query, rows.map(viewMember));
  }

  /** A student can read only themselves. */
  async get(caller: Caller, courseId: string, id: string): Promise<Member> {
    if ((studentOf(caller) ?? id) !== id) throw notFound();
    assertInCourse(caller, courseId);
    const member = await this.database.member.findFirst({ where: { id, courseId }, include });
    if (!member) throw notFound();
    return viewMember(member);
  }

  edit(caller: Caller, courseId: string, id: string, given: MemberChanges): Promise<Member> {
    const { dropped, ...data } = given;
    return this.changeRoster(courseId, async (transaction) => {
      const before = await findMember(transaction, caller, courseId, id);
      const droppedAt = (dropped ?? before.droppedAt) ? (before.droppedAt ?? new Date()) : null;
      const row = await transaction.member.update({
        where: { id },
        data: { ...data, droppedAt },
        include,
      });
      const after = viewMember(row);
      const changes = changedFields(viewMember({ ...row, ...before }), after);
      if (Object.keys(changes).length === 0) return after;
      if ((changes.role ?? changes.dropped) && isMember(caller) && caller.memberId === id) {
        throw new RequestError(
          'conflict',
          'own-membership',
          'You cannot drop yourself or change your role.',
        );
      }
      // In an archived course, people can still be dropped and restored, as that decides who reads it.
      if (Object.keys(changes).some((key) => key !== 'dropped'))
        await assertNotArchived(transaction, courseId);
      if (changes.section ?? changes.role) await followSections(transaction, courseId, [id]);
      // A launch restores someone whom the LMS dropped, but this decision is an instructor's.
      if (changes.dropped) {
        await transaction.ltiUser.updateMany({
          where: { memberId: id },
          data: { isDroppedByLms: false },
        });
      }
      const verb = !changes.dropped ? 'edited' : after.dropped ? 'dropped' : 'restored';
      await this.audit.record(transaction, caller, {
        courseId,
        action: `member.${verb}`,
        subjectId: id,
        details: { member: after.name, changes },
      });
      return after;
    });
  }

  async identify(principal: Principal): Promise<Identity> {
    if (isMember(principal)) {
      const { courseId, memberId } = principal;
      return { ...(await this.get(principal, courseId, memberId)), courseId };
    }
    if (principal.role === 'address')
      return { role: 'address', name: principal.name, email: principal.email };
    if (principal.accountId === undefined) return { role: 'administrator' };
    return { role: principal.role, account: await this.accounts.get(principal.accountId) };
  }

  private async changeRoster(
    courseId: string,
    change: (transaction: Transaction) => Promise<Member>,
  ): Promise<Member> {
    try {
      return await this.database.$transaction(async (transaction) => {
        await lockRoster(transaction, courseId);
        return change(transaction);
      });
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      throw new RequestError(
        'conflict',
        'email-taken',
        'This course has a member with that email. They may be among the dropped.',
      );
    }
  }
}

function viewMember(member: LoadedMember): Member {
  const { id, name, email, role, studentNumber, login, canvasId, section, account } = member;
  return {
    id,
    name,
    email,
    role,
    studentNumber,
    login,
    canvasId,
    section,
    dropped: member.droppedAt !== null,
    hasAccount: member.accountId !== null,
    emailProven: account?.isEmailProven === true && account.email === email.toLowerCase(),
    fromLms: member.ltiUsers.length > 0,
  };
}
