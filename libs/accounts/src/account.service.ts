import { Injectable } from '@nestjs/common';
import {
  type Account,
  Database,
  type Page,
  type PageQuery,
  type Prisma,
  RequestError,
  invalidAt,
  isDuplicate,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import type {
  AccountChanges,
  AccountView,
  EditedAccount,
  InvitedAccount,
  NewAccount,
  PasswordChange,
} from './account.schemas.js';
import { AuditService, changedFields } from './audit.service.js';
import type { Principal } from './caller.js';
import { replaceResetLink } from './links/store-link.js';
import { PasswordChecker, holdPassword, storePassword } from './passwords/password-checker.js';
import { higherRole } from './prove-email.js';

@Injectable()
export class AccountService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly passwords: PasswordChecker,
  ) {}

  async hasAdministrator(): Promise<boolean> {
    return (await this.database.account.count({ where: ACTIVE_ADMINISTRATORS })) > 0;
  }

  async get(id: string): Promise<AccountView> {
    const account = await this.database.account.findUnique({ where: { id } });
    if (!account) throw notFound();
    return view(account);
  }

  async list(query: PageQuery): Promise<Page<AccountView>> {
    return toPage(
      query,
      (await this.database.account.findMany(pageArguments(query, {}))).map(view),
    );
  }

  invite(actor: Principal, data: NewAccount, baseUrl: string): Promise<InvitedAccount> {
    return this.database
      .$transaction(async (transaction) => {
        const account = await transaction.account.create({
          data: { ...data, isEmailProven: true },
        });
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: 'account.invited',
          subjectId: account.id,
          details: data,
        });
        return {
          ...view(account),
          link: await replaceResetLink(transaction, actor, account, baseUrl),
        };
      })
      .catch(rethrowAsEmailTaken);
  }

  /**
   * A promotion takes the account's password away, and gives a link that sets a new one. The
   * administrator means to promote the owner of the address, and an instructor who once made a link
   * for this account may be the one who holds it.
   */
  async edit(
    actor: Principal,
    id: string,
    changes: AccountChanges,
    baseUrl: string,
  ): Promise<EditedAccount> {
    const before = await this.get(id);
    const { disabled, ...data } = changes;
    if (id === actor.accountId && (disabled || (data.role ?? before.role) !== before.role)) {
      throw new RequestError('conflict', 'own-account', 'You cannot demote or disable yourself.');
    }
    const disabledAt = disabled === undefined ? undefined : disabled ? new Date() : null;
    const isPromoted = higherRole(before.role, data.role ?? before.role) !== before.role;
    const renewed = isPromoted
      ? { passwordHash: null, campusSignInAt: null, isEmailProven: true }
      : {};
    return this.database
      .$transaction(async (transaction) => {
        const account = await transaction.account.update({
          where: { id },
          data: { ...data, ...renewed, disabledAt },
        });
        const after = view(account);
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: 'account.edited',
          subjectId: id,
          details: { account: after.name, changes: changedFields(before, after) },
        });
        if (!isPromoted || account.disabledAt) return after;
        return { ...after, link: await replaceResetLink(transaction, actor, account, baseUrl) };
      })
      .catch(rethrowAsEmailTaken);
  }

  /**
   * Changes the password. That ends all of the account's tokens, links and sessions, so the session
   * that made the request is stored again.
   */
  async changePassword(actor: Principal, change: PasswordChange): Promise<void> {
    const { id, email } = await this.get(ownAccountId(actor));
    const account = await this.passwords.find(email, change.current, id);
    // A wrong current password is reported as invalid input. The web app would take a 401 to mean
    // that the session has ended.
    if (!account) throw invalidAt('current', 'This password is wrong.');
    const passwordHash = await this.passwords.hash(email, change.password);
    await this.database.$transaction(async (transaction) => {
      await holdPassword(transaction, account);
      const own = await transaction.token.findMany({
        where: { id: actor.tokenId, accountId: id, kind: 'session' },
      });
      await storePassword(transaction, id, passwordHash);
      await transaction.token.createMany({ data: own });
      await this.audit.record(transaction, actor, {
        courseId: null,
        action: 'password.changed',
        subjectId: id,
      });
    });
  }
}

export const ACTIVE_ADMINISTRATORS = {
  role: 'administrator',
  OR: [{ passwordHash: { not: null } }, { campusSignInAt: { not: null } }],
  disabledAt: null,
} satisfies Prisma.AccountWhereInput;

/** Whether someone has taken the account up, by choosing a password or through their campus. */
export function isActivated({ passwordHash, campusSignInAt }: Account): boolean {
  return passwordHash !== null || campusSignInAt !== null;
}

export function ownAccountId({ accountId }: Principal): string {
  if (accountId !== undefined) return accountId;
  throw new RequestError(
    'conflict',
    'no-account',
    'This token belongs to no account. Sign in to one.',
  );
}

export function rethrowAsEmailTaken(error: unknown): never {
  if (!isDuplicate(error)) throw error;
  throw new RequestError('conflict', 'email-taken', 'There is an account with that email.');
}

function view(account: Account): AccountView {
  const { id, name, email, isEmailProven: emailProven, role, disabledAt } = account;
  const status = disabledAt ? 'disabled' : isActivated(account) ? 'active' : 'invited';
  return { id, name, email, emailProven, role, status };
}
