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
import { WORKING_ADMINISTRATORS, refuseTakenEmail } from '../account.service.js';
import { AuditService } from '../audit.service.js';
import { callerOf } from '../caller.js';
import { PasswordChecker, forgetTries } from '../passwords/password-checker.js';
import { hashPassword, newPasswordSchema } from '../passwords/password-hash.js';
import { type Session, startSession } from '../session.service.js';
import type { LinkOffer, Redemption } from './link.schemas.js';

const include = { account: true, member: { include: { course: true } } } as const;
type Link = Prisma.LinkGetPayload<{ include: typeof include }>;
type Invitee = NonNullable<Link['member']>;

/** What happens when a link is opened. Each kind ends in a session. */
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
      // An account that the administrator invited gets its first password as others get a new one.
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
    if (purpose === 'invitation' && member) return this.join(link, member, given);
    if (member?.role === 'student') return startSession(this.database, { memberId: member.id });
    throw deadLink();
  }

  private async find(token: string): Promise<Link> {
    const link = await this.database.link.findUnique({ where: { hash: sha256(token) }, include });
    if (!link || (link.expiresAt && link.expiresAt <= new Date())) throw deadLink();
    if (link.member?.droppedAt ?? link.account?.disabledAt) throw deadLink();
    if (link.purpose === 'setup') {
      if ((await this.database.account.count({ where: WORKING_ADMINISTRATORS })) > 0)
        throw deadLink();
    }
    return link;
  }

  private async createAdministrator(link: Link, given: Redemption): Promise<Session> {
    const { name, email } = given;
    if (name === undefined) throw required('name');
    if (email === undefined) throw required('email');
    const passwordHash = await hashChosen(given);
    return this.useUp(link, 'account.created', (transaction) =>
      transaction.account.create({ data: { name, email, passwordHash, role: 'administrator' } }),
    );
  }

  /** Whoever knew the old password may have made tokens, so those go too. */
  private async setPassword(link: Link, account: Account, given: Redemption): Promise<Session> {
    const passwordHash = await hashChosen(given);
    return this.useUp(link, 'password.set', async (transaction) => {
      await transaction.token.deleteMany({ where: { accountId: account.id } });
      await forgetTries(transaction, account.email);
      return transaction.account.update({ where: { id: account.id }, data: { passwordHash } });
    });
  }

  /** The inviter has seen the link, so it never sets the password of an account that exists. */
  private async join(link: Link, member: Invitee, given: Redemption): Promise<Session> {
    const { name, role, courseId } = member;
    if (role === 'student') throw deadLink();
    const email = member.email.toLowerCase();
    const known = await this.accountOf(member);
    if (known?.passwordHash === null) {
      throw new RequestError(
        'conflict',
        'not-activated',
        'An administrator has invited this email too. Open their link first, and then this one.',
      );
    }
    if (known) await this.passwords.check(email, given.password ?? '');
    const passwordHash = known ? null : await hashChosen(given);

    return this.useUp(link, 'invitation.accepted', async (transaction) => {
      const account =
        known ?? (await transaction.account.create({ data: { name, email, role, passwordHash } }));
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
      // A reset link that another course's instructor holds must not come to open this course.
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

  /** Of two simultaneous uses, one deletes the link and the other finds it gone. */
  private useUp(
    { hash, member }: Link,
    action: `${string}.${string}`,
    change: (transaction: Transaction) => Promise<Account>,
  ): Promise<Session> {
    return this.database
      .$transaction(async (transaction) => {
        if ((await transaction.link.deleteMany({ where: { hash } })).count === 0) throw deadLink();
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
      .catch(refuseTakenEmail);
  }
}

function hashChosen({ password }: Redemption): Promise<string> {
  const { data, error } = newPasswordSchema.safeParse(password ?? '');
  if (!error) return hashPassword(data);
  throw invalid(
    error.issues.map(({ message }) => ({ path: 'password', code: 'invalid', message })),
  );
}

function required(path: string): RequestError {
  return invalidAt(path, 'This is required.');
}

function deadLink(): RequestError {
  return new RequestError(
    'not-found',
    'dead-link',
    'This link is incomplete, used, expired or revoked. Ask for a new one.',
  );
}
