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
import { ACTIVE_ADMINISTRATORS, isActivated, rethrowAsEmailTaken } from '../account.service.js';
import { AuditService } from '../audit.service.js';
import { callerOf } from '../caller.js';
import {
  PasswordChecker,
  forgiveWrongTries,
  holdPassword,
  storePassword,
  wrongPasswordError,
} from '../passwords/password-checker.js';
import { newPasswordSchema } from '../passwords/password-hash.js';
import { higherRole, proveEmail } from '../prove-email.js';
import { type AddressProof, startAddressSession, studentsAt } from '../proven-address.js';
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
    const link = await this.find(token);
    const { member, account } = link;
    const purpose = link.purpose === 'address' ? 'student' : link.purpose;
    const person = member ?? account ?? (await this.ownerOfAddress(link));
    const existing = purpose === 'invitation' && member ? await this.accountOf(member) : null;
    return {
      // The administrator invites an account by making a reset link for it. To someone who has
      // never had a password, that link is shown as an invitation.
      purpose: account && !isActivated(account) ? 'invitation' : purpose,
      name: person?.name ?? null,
      email: person?.email ?? null,
      course: member?.course.name ?? null,
      password: purpose === 'student' ? 'none' : existing ? 'existing' : 'new',
      mayCreateAccount: existing?.isEmailProven === false,
    };
  }

  async redeem(given: Redemption): Promise<Session> {
    const link = await this.find(given.token);
    const { purpose, member, account } = link;
    if (purpose === 'setup') return this.createAdministrator(link, given);
    if (purpose === 'reset' && account) return this.setPassword(link, account, given);
    if (purpose === 'invitation' && member) return this.acceptInvitation(link, member, given);
    if (purpose === 'address' || member?.role === 'student') return this.signInStudent(link);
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

  private async ownerOfAddress(link: Link): Promise<{ name: string; email: string } | undefined> {
    const proof = proofOf(link);
    if (!proof) return undefined;
    const [student] = await studentsAt(this.database, proof);
    if (!student) throw invalidLinkError();
    return { name: student.name, email: proof.email };
  }

  /**
   * A link that was mailed opens all the courses of its address, and any other link only its own.
   * The lock makes a revocation at the same moment wait, and then end this session too.
   */
  private signInStudent(link: Link): Promise<Session> {
    const { hash, id, memberId } = link;
    return this.database.$transaction(async (transaction) => {
      const found =
        await transaction.$executeRaw`SELECT FROM links WHERE hash = ${hash} FOR KEY SHARE`;
      if (found === 0) throw invalidLinkError();
      // The link for a lost link is deleted after an hour, and its sessions must outlast that.
      const sources = memberId ? [id] : [];
      const proof = proofOf(link);
      const students = proof ? await studentsAt(transaction, proof) : [];
      if (proof && students.some((student) => !memberId || student.memberId === memberId)) {
        return startAddressSession(transaction, proof, { sources });
      }
      if (!memberId) throw invalidLinkError();
      return startSession(transaction, { memberId }, { sources });
    });
  }

  private async createAdministrator(link: Link, given: Redemption): Promise<Session> {
    const { name, email } = given;
    if (name === undefined) throw requiredError('name');
    if (email === undefined) throw requiredError('email');
    const passwordHash = await this.hashNewPassword(email, given);
    const data = { name, email, passwordHash, role: 'administrator', isEmailProven: true } as const;
    return this.consumeLink(link, 'account.created', async (transaction) =>
      proveEmail(transaction, (await transaction.account.create({ data })).id),
    );
  }

  /** After a link that proves nothing, its maker may be the one who knows the password. */
  private async setPassword(
    link: Link,
    { id, email }: Account,
    given: Redemption,
  ): Promise<Session> {
    const passwordHash = await this.hashNewPassword(email, given);
    return this.consumeLink(link, 'password.set', async (transaction) => {
      await storePassword(transaction, id, passwordHash);
      const account =
        link.provesEmail === email
          ? await proveEmail(transaction, id)
          : await transaction.account.update({ where: { id }, data: { isEmailProven: false } });
      await forgiveWrongTries(transaction, account);
      return account;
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
    const existing = await this.accountToJoin(member, given);
    const passwordHash = existing ? null : await this.hashNewPassword(email, given);

    return this.consumeLink(link, 'invitation.accepted', async (transaction) => {
      if (existing) await holdPassword(transaction, existing);
      const account =
        existing ??
        (await transaction.account.create({ data: { name, email, role, passwordHash } }));
      const { id: accountId } = account;
      if ((await transaction.member.count({ where: { accountId, courseId } })) > 0) {
        throw new RequestError(
          'conflict',
          'already-member',
          'Your account is in this course already.',
        );
      }
      await transaction.member.update({ where: { id: member.id }, data: { accountId } });
      await transaction.account.update({
        where: { id: accountId },
        data: { role: higherRole(account.role, role) },
      });
      return link.provesEmail === email ? proveEmail(transaction, accountId) : account;
    });
  }

  /**
   * Finds the account whose password was given. Undefined means that a new one is to be made, which
   * only a proven account with the same address stands in the way of.
   */
  private async accountToJoin(member: Invitee, given: Redemption): Promise<Account | undefined> {
    const first = await this.accountOf(member);
    if (!first) return undefined;
    if (first.passwordHash === null) {
      throw new RequestError(
        'conflict',
        'not-activated',
        first.campusSignInAt
          ? 'Your account has no password. Sign in with your campus account, which accepts this invitation.'
          : 'An administrator has invited this email too. Open their link first, and then this one.',
      );
    }
    const onlyId = first.isEmailProven ? first.id : undefined;
    const account = await this.passwords.find(first.email, given.password ?? '', onlyId);
    if (!account && (first.isEmailProven || given.createAccount === false))
      throw wrongPasswordError();
    return account;
  }

  /** The proven account with the member's address, or else any. */
  private accountOf({ email }: Invitee): Promise<Account | null> {
    return this.database.account.findFirst({
      where: { email: email.toLowerCase() },
      orderBy: { isEmailProven: 'desc' },
    });
  }

  private hashNewPassword(email: string, { password }: Redemption): Promise<string> {
    const { data, error } = newPasswordSchema.safeParse(password ?? '');
    if (!error) return this.passwords.hash(email, data);
    throw invalid(
      error.issues.map(({ message }) => ({ path: 'password', code: 'invalid', message })),
    );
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

function proofOf({ provesEmail: email, createdAt }: Link): AddressProof | undefined {
  return email ? { email, provenAt: createdAt } : undefined;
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
