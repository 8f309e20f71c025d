import { Injectable } from '@nestjs/common';
import {
  type Account,
  DAY,
  Database,
  type Mail,
  type MemberRow,
  type Page,
  type PageQuery,
  RequestError,
  Settings,
  type Transaction,
  fromNow,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { isActivated } from '../account.service.js';
import { AuditService } from '../audit.service.js';
import { basisOf, expiryWithin } from '../basis.js';
import { type Caller, assertInCourse } from '../caller.js';
import { findMember } from '../find-member.js';
import { LINK_DAYS } from '../links/store-link.js';
import type { ClassMail, ClassMailResult, MailView } from './mail.schemas.js';
import { type NewMail, addressProblem, assertMailIsSetUp, queueMails } from './outbox.js';

/** Mails links at the request of staff. They never see such a link, so it proves its address. */
@Injectable()
export class MailService {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly audit: AuditService,
  ) {}

  /** Mails a student their sign-in link, and staff an invitation or, after that, a password reset. */
  mailMember(caller: Caller, courseId: string, id: string, baseUrl: string): Promise<MailView> {
    return this.database.$transaction(async (transaction) => {
      await lockMail(transaction, courseId);
      const member = await findMember(transaction, caller, courseId, id);
      assertMailIsSetUp(this.settings);
      if (member.droppedAt) {
        throw new RequestError(
          'conflict',
          'dropped',
          'This member was dropped. Restore them first.',
        );
      }
      const mail = await mailFor(transaction, caller, member);
      await this.audit.record(transaction, caller, {
        courseId,
        action: `${mail.purpose === 'sign_in' ? 'sign_in_links' : mail.purpose}.mailed`,
        subjectId: id,
        details: { member: member.name },
      });
      return queueOne(transaction, { ...mail, memberId: id }, baseUrl);
    });
  }

  mailAccount(caller: Caller, id: string, baseUrl: string): Promise<MailView> {
    return this.database.$transaction(async (transaction) => {
      const mail = passwordMail(await transaction.account.findUnique({ where: { id } }));
      assertMailIsSetUp(this.settings);
      await this.audit.record(transaction, caller, {
        courseId: null,
        action: `${mail.purpose}.mailed`,
        subjectId: id,
        details: { account: mail.name },
      });
      return queueOne(transaction, mail, baseUrl);
    });
  }

  /** Students whose mail is still waiting are left out, so asking twice sends nothing twice. */
  mailClass(
    caller: Caller,
    courseId: string,
    { to }: ClassMail,
    baseUrl: string,
  ): Promise<ClassMailResult> {
    assertInCourse(caller, courseId);
    assertMailIsSetUp(this.settings);
    const status = {
      in: to === 'all' ? ['waiting' as const] : ['waiting' as const, 'sent' as const],
    };
    return this.database.$transaction(async (transaction) => {
      await lockMail(transaction, courseId);
      const students = await transaction.member.findMany({
        where: {
          courseId,
          role: 'student',
          droppedAt: null,
          mail: { isNot: { status, linkId: { not: null } } },
        },
        orderBy: { id: 'asc' },
      });
      const mails = students.map((student) => ({ ...signInMail(student), isBulk: true }));
      await queueMails(transaction, mails, baseUrl);
      const queued = mails.filter(({ email }) => !addressProblem(email)).length;
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'sign_in_links.mailed',
        subjectId: courseId,
        details: { count: queued },
      });
      return { queued, withoutAddress: mails.length - queued };
    });
  }

  /** Lists the latest mail to each member of a course or, for null, the mail that is for no course. */
  async list(courseId: string | null, query: PageQuery): Promise<Page<MailView>> {
    const where = courseId ? { member: { courseId, droppedAt: null } } : { memberId: null };
    return toPage(
      query,
      (await this.database.mail.findMany(pageArguments(query, where))).map(view),
    );
  }
}

async function lockMail(transaction: Transaction, courseId: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`mail ${courseId}`}))`;
}

async function mailFor(
  transaction: Transaction,
  caller: Caller,
  member: MemberRow,
): Promise<NewMail> {
  const { id: memberId, name, email, accountId } = member;
  if (member.role === 'student') return signInMail(member);
  // A reset goes to the account's own address, which an instructor cannot edit. So, unlike one that
  // they are shown, it gives them no way into the account.
  if (accountId) {
    return passwordMail(await transaction.account.findUnique({ where: { id: accountId } }));
  }
  const purpose = 'invitation';
  const basis = await basisOf(transaction, caller);
  const expiresAt = expiryWithin(basis, fromNow(LINK_DAYS * DAY));
  await transaction.link.deleteMany({ where: { purpose, memberId } });
  return { purpose, name, email, link: { purpose, memberId, sources: basis.sources, expiresAt } };
}

function signInMail({ id: memberId, name, email }: MemberRow): NewMail {
  return { purpose: 'sign_in', name, email, memberId, link: { purpose: 'student', memberId } };
}

function passwordMail(account: Account | null): NewMail {
  if (!account) throw notFound();
  const { id: accountId, name, email, disabledAt } = account;
  if (disabledAt) {
    throw new RequestError('conflict', 'disabled', 'This account is disabled. Enable it first.');
  }
  const link = { purpose: 'reset', accountId, expiresAt: fromNow(LINK_DAYS * DAY) } as const;
  return { purpose: isActivated(account) ? 'reset' : 'invitation', name, email, link };
}

async function queueOne(
  transaction: Transaction,
  mail: NewMail,
  baseUrl: string,
): Promise<MailView> {
  const problem = addressProblem(mail.email);
  if (problem) {
    throw new RequestError('conflict', 'no-email', `${mail.name} cannot be mailed. ${problem}`);
  }
  const [id] = await queueMails(transaction, [mail], baseUrl);
  return view(await transaction.mail.findUniqueOrThrow({ where: { id } }));
}

function view(mail: Mail): MailView {
  const { id, memberId, name, email, purpose, status, problem } = mail;
  return {
    id,
    memberId,
    name,
    email,
    purpose,
    status,
    problem,
    createdAt: mail.createdAt.toISOString(),
    triedAt: mail.triedAt?.toISOString() ?? null,
    nextTryAt: mail.nextTryAt?.toISOString() ?? null,
  };
}
