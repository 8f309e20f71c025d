import { Injectable } from '@nestjs/common';
import { Database, type MemberRow, RequestError, notFound } from '#platform';
import { AccountService } from '../account.service.js';
import { AuditService } from '../audit.service.js';
import { type Caller, assertInCourse } from '../caller.js';
import { findMember } from '../find-member.js';
import { newSecret } from '../secrets.js';
import type { IssuedLink, StudentLink } from './link.schemas.js';
import { linkUrl, replaceLink, replaceResetLink, termsOfLink } from './store-link.js';

/**
 * Makes and revokes the links that sign someone in, invite them or reset their password. Whoever
 * asks for one of these passes it on to its owner. `MailService` makes those that are mailed.
 */
@Injectable()
export class LinkService {
  constructor(
    private readonly database: Database,
    private readonly accounts: AccountService,
    private readonly audit: AuditService,
  ) {}

  /**
   * Makes the link, printed at start-up, that creates the first administrator. Undefined once there
   * is one.
   */
  async issueSetup(baseUrl: string): Promise<string | undefined> {
    if (await this.accounts.hasAdministrator()) return undefined;
    return (await replaceLink(this.database, 'setup', {}, baseUrl)).url;
  }

  async issueReset(caller: Caller, accountId: string, baseUrl: string): Promise<IssuedLink> {
    const account = await this.accounts.get(accountId);
    const { name, status } = account;
    if (status === 'disabled') {
      throw new RequestError('conflict', 'disabled', 'This account is disabled. Enable it first.');
    }
    return this.database.$transaction(async (transaction) => {
      await this.audit.record(transaction, caller, {
        courseId: caller.role === 'administrator' ? null : caller.courseId,
        action: 'reset_link.issued',
        subjectId: accountId,
        details: { account: name },
      });
      return replaceResetLink(transaction, caller, account, baseUrl);
    });
  }

  /**
   * Makes the link that suits the member. A student gets a sign-in link. Staff get an invitation
   * or, if they have already accepted one, a password reset.
   */
  async issueForMember(
    caller: Caller,
    courseId: string,
    memberId: string,
    baseUrl: string,
  ): Promise<IssuedLink> {
    const member = await findMember(this.database, caller, courseId, memberId);
    if (member.droppedAt) {
      throw new RequestError('conflict', 'dropped', 'This member was dropped. Restore them first.');
    }
    if (member.role === 'student') {
      const [link] = await this.issueForStudents(caller, courseId, baseUrl, memberId);
      if (!link) throw notFound();
      return { url: link.url, expiresAt: null };
    }
    if (member.accountId === null) return this.invite(caller, member, baseUrl);
    await this.assertMayReset(caller, member.accountId);
    return this.issueReset(caller, member.accountId, baseUrl);
  }

  /**
   * Makes a new sign-in link for each student, or only for `onlyId`. Earlier links cannot be shown
   * again, as only their hashes are stored, but they go on working. They also outlive their maker's
   * rights, so that a change of instructor does not shut the class out.
   */
  issueForStudents(
    caller: Caller,
    courseId: string,
    baseUrl: string,
    onlyId?: string,
  ): Promise<StudentLink[]> {
    assertInCourse(caller, courseId);
    return this.database.$transaction(async (transaction) => {
      const students = await transaction.member.findMany({
        where: { id: onlyId, courseId, role: 'student', droppedAt: null },
        select: { id: true, name: true, email: true, studentNumber: true, login: true },
        orderBy: { id: 'asc' },
      });
      const links = students.map((student) => ({ student, ...newSecret('stl') }));
      await transaction.link.createMany({
        data: links.map(({ student, hash }) => ({
          hash,
          purpose: 'student',
          memberId: student.id,
        })),
      });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'sign_in_links.issued',
        subjectId: onlyId ?? courseId,
        details: onlyId ? { member: students[0]?.name } : { count: links.length },
      });
      return links.map(({ student: { id, ...student }, secret }) => ({
        memberId: id,
        ...student,
        url: linkUrl(baseUrl, secret),
      }));
    });
  }

  /** Revokes one member's links, or without `memberId` every student's, and ends their sessions. */
  async revoke(caller: Caller, courseId: string, memberId?: string): Promise<void> {
    assertInCourse(caller, courseId);
    const named = memberId && (await findMember(this.database, caller, courseId, memberId));
    const member = named ? { id: named.id } : ({ courseId, role: 'student' } as const);
    await this.database.$transaction(async (transaction) => {
      await transaction.member.updateMany({ where: member, data: { linksRevokedAt: new Date() } });
      await transaction.link.deleteMany({ where: { member } });
      await transaction.token.deleteMany({ where: { member, kind: 'session' } });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'sign_in_links.revoked',
        subjectId: memberId ?? courseId,
        details: named ? { member: named.name } : undefined,
      });
    });
  }

  private invite(caller: Caller, member: MemberRow, baseUrl: string): Promise<IssuedLink> {
    if (member.email === '') {
      throw new RequestError(
        'conflict',
        'no-email',
        'Staff sign in by email. Give this member one.',
      );
    }
    return this.database.$transaction(async (transaction) => {
      await this.audit.record(transaction, caller, {
        courseId: member.courseId,
        action: 'invitation.issued',
        subjectId: member.id,
        details: { member: member.name },
      });
      const terms = await termsOfLink(transaction, caller, member.email);
      return replaceLink(transaction, 'invitation', { memberId: member.id }, baseUrl, terms);
    });
  }

  /**
   * Whoever holds a reset link can take over the account. So an instructor may reset only an
   * account that gives them nothing new: an assistant's, with no course but this one.
   */
  private async assertMayReset(caller: Caller, id: string): Promise<void> {
    if (caller.role === 'administrator') return;
    const members = { every: { courseId: caller.courseId } };
    if ((await this.database.account.count({ where: { id, role: 'assistant', members } })) > 0)
      return;
    throw new RequestError(
      'forbidden',
      'forbidden',
      'This account has rights outside your course, so only an administrator can reset it.',
    );
  }
}
