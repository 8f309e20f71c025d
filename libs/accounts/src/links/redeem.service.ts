import { Injectable } from '@nestjs/common';
import {
  type Account,
  Database,
  type Prisma,
  RequestError,
  type Transaction,
  invalid,
  invalidAt,
  sha256,
} from '#platform';
import { ACTIVE_ADMINISTRATORS, rethrowAsEmailTaken } from '../account.service.js';
import { AuditService } from '../audit.service.js';
import { callerOf } from '../caller.js';
import { PasswordChecker, resetPasswordThrottle } from '../passwords/password-checker.js';
import { hashPassword, newPasswordSchema } from '../passwords/password-hash.js';
import { type Session, startSession } from '../session.service.js';
import type { LinkOffer, Redemption } from './link.schemas.js';

const include = { account: true, member: { include: { course: true } } } as const;
type Link = Prisma.LinkGetPayload<{ include: typeof include }>;
type Invitee = NonNullable<Link['member']>;

/** Handles a link that someone opens. Whatever the link is for, it ends by signing them in. */
@Injectable()
export class RedeemService {
  constructor(
    private readonly database: Database,
    private readonly passwords: PasswordChecker,
    private readonly audit: AuditService,
  ) {}

  async inspect(token: string): Promise<LinkOffer> {
    const { purpose, member, account } = await this.find(token);
    const person = member ?? account;
    const hasAccount = purpose === 'invitation' && member && (await this.accountOf(member));
    return {
      // The administrator invites an account by making a reset link for it. To someone who has
      // never had a password, that link is shown as an invitation.
      purpose: account?.passwordHash === null ? 'invitation' : purpose,
      name: person?.name ?? null,
      email: person?.email ?? null,
      course: member?.course.name ?? null,
      password: purpose === 'student' ? 'none' : hasAccount ? 'existing' : 'new',
    };
  }

  async redeem(given: Redemption): Promise<Session> {
    const link = await this.find(given.token);
    const { purpose, member, account } = link;
    if (purpose === 'setup') return this.createAdministrator(link, given);
    if (purpose === 'reset' && account) return this.setPassword(link, account, given);
    if (purpose === 'invitation' && member) return this.acceptInvitation(link, member, given);
    if (member?.role === 'student') return startSession(this.database, { memberId: member.id });
    throw invalidLinkError();
  }

  private async find(token: string): Promise<Link> {
    const link = await this.database.link.findUnique({ where: { hash: sha256(token) }, include });
    if (!link || (link.expiresAt && link.expiresAt <= new Date())) throw invalidLinkError();
    if (link.member?.droppedAt ?? link.account?.disabledAt) throw invalidLinkError();
    if (link.purpose === 'setup') {
      if ((await this.database.account.count({ where: ACTIVE_ADMINISTRATORS })) > 0)
        throw invalidLinkError();
    }
    return link;
  }

  private async createAdministrator(link: Link, given: Redemption): Promise<Session> {
    const { name, email } = given;
    if (name === undefined) throw requiredError('name');
    if (email === undefined) throw requiredError('email');
    const passwordHash = await hashNewPassword(given);
    return this.consumeLink(link, 'account.created', (transaction) =>
      transaction.account.create({ data: { name, email, passwordHash, role: 'administrator' } }),
    );
  }

  /**
   * Also revokes the account's tokens and sessions, as anyone who knew the old password could have
   * made them.
   */
  private async setPassword(link: Link, account: Account, given: Redemption): Promise<Session> {
    const passwordHash = await hashNewPassword(given);
    return this.consumeLink(link, 'password.set', async (transaction) => {
      await transaction.token.deleteMany({ where: { accountId: account.id } });
      await resetPasswordThrottle(transaction, account.email);
      return transaction.account.update({ where: { id: account.id }, data: { passwordHash } });
    });
  }

  /**
   * Adds the member to an account, which is created if need be. An existing account must give its
   * current password. The link must not set a new one, because the inviter has seen the link and
   * could take the account over.
   */
  private async acceptInvitation(link: Link, member: Invitee, given: Redemption): Promise<Session> {
    const { name, role, courseId } = member;
    if (role === 'student') throw invalidLinkError();
    const email = member.email.toLowerCase();
    const existing = await this.accountOf(member);
    if (existing?.passwordHash === null) {
      throw new RequestError(
        'conflict',
        'not-activated',
        'An administrator has invited this email too. Open their link first, and then this one.',
      );
    }
    if (existing) await this.passwords.check(email, given.password ?? '');
    const passwordHash = existing ? null : await hashNewPassword(given);

    return this.consumeLink(link, 'invitation.accepted', async (transaction) => {
      const account =
        existing ??
        (await transaction.account.create({ data: { name, email, role, passwordHash } }));
      if ((await transaction.member.count({ where: { accountId: account.id, courseId } })) > 0) {
        throw new RequestError(
          'conflict',
          'already-member',
          'Your account is in this course already.',
        );
      }
      await transaction.member.update({
        where: { id: member.id },
        data: { accountId: account.id },
      });
      // Another course's instructor may hold a reset link for this account. It is revoked, or it
      // would now let them into this course too.
      await transaction.link.deleteMany({ where: { accountId: account.id } });
      await transaction.account.updateMany({
        where: { id: account.id, role: 'assistant' },
        data: { role },
      });
      return account;
    });
  }

  private accountOf({ email }: Invitee): Promise<Account | null> {
    return this.database.account.findUnique({ where: { email: email.toLowerCase() } });
  }

  /**
   * Deletes the link, makes the change and starts a session, all in one transaction. If the link is
   * used twice at once, only one use deletes it, and the other fails.
   */
  private consumeLink(
    { hash, member }: Link,
    action: `${string}.${string}`,
    change: (transaction: Transaction) => Promise<Account>,
  ): Promise<Session> {
    return this.database
      .$transaction(async (transaction) => {
        if ((await transaction.link.deleteMany({ where: { hash } })).count === 0)
          throw invalidLinkError();
        const { id: accountId, name } = await change(transaction);
        const actor = member
          ? { ...callerOf(member), name }
          : ({ role: 'account', accountId, name, mayCreateCourses: false } as const);
        await this.audit.record(transaction, actor, {
          courseId: member?.courseId ?? null,
          action,
          subjectId: member?.id ?? accountId,
        });
        return startSession(transaction, { accountId });
      })
      .catch(rethrowAsEmailTaken);
  }
}

function hashNewPassword({ password }: Redemption): Promise<string> {
  const { data, error } = newPasswordSchema.safeParse(password ?? '');
  if (!error) return hashPassword(data);
  throw invalid(
    error.issues.map(({ message }) => ({ path: 'password', code: 'invalid', message })),
  );
}

function requiredError(path: string): RequestError {
  return invalidAt(path, 'This is required.');
}

function invalidLinkError(): RequestError {
  return new RequestError(
    'not-found',
    'dead-link',
    'This link is incomplete, used, expired or revoked. Ask for a new one.',
  );
}
