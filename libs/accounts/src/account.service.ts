import { Injectable } from '@nestjs/common';
import {
  type Account,
  Database,
  type Page,
  type PageQuery,
  RequestError,
  invalidAt,
  isDuplicate,
  notFound,
  pageArguments,
  sha256,
  toPage,
} from '#platform';
import type {
  AccountChanges,
  AccountView,
  InvitedAccount,
  NewAccount,
  PasswordChange,
} from './account.schemas.js';
import { AuditService, changedFields } from './audit.service.js';
import type { Principal } from './caller.js';
import { replaceLink } from './links/store-link.js';
import { PasswordChecker } from './passwords/password-checker.js';
import { hashPassword } from './passwords/password-hash.js';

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
        const account = await transaction.account.create({ data });
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: 'account.invited',
          subjectId: account.id,
          details: data,
        });
        const owner = { accountId: account.id };
        return { ...view(account), link: await replaceLink(transaction, 'reset', owner, baseUrl) };
      })
      .catch(rethrowAsEmailTaken);
  }

  async edit(actor: Principal, id: string, changes: AccountChanges): Promise<AccountView> {
    const before = await this.get(id);
    const { disabled, ...data } = changes;
    if (id === actor.accountId && (disabled || (data.role ?? before.role) !== before.role)) {
      throw new RequestError('conflict', 'own-account', 'You cannot demote or disable yourself.');
    }
    const disabledAt = disabled === undefined ? undefined : disabled ? new Date() : null;
    return this.database
      .$transaction(async (transaction) => {
        const after = view(
          await transaction.account.update({ where: { id }, data: { ...data, disabledAt } }),
        );
        // Revoke the account's unused links. Otherwise a link made for an instructor would give an
        // administrator's rights after a promotion.
        if (disabled || after.role !== before.role) {
          await transaction.link.deleteMany({ where: { accountId: id } });
        }
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: 'account.edited',
          subjectId: id,
          details: { account: after.name, changes: changedFields(before, after) },
        });
        return after;
      })
      .catch(rethrowAsEmailTaken);
  }

  /**
   * Changes the password, and ends all of the account's sessions except the one that made the
   * request.
   */
  async changePassword(actor: Principal, change: PasswordChange, ownToken: string): Promise<void> {
    const { id, email } = await this.get(ownAccountId(actor));
    await this.passwords.check(email, change.current).catch((error: unknown) => {
      // A wrong current password is reported as invalid input. The web app would take a 401 to mean
      // that the session has ended.
      if (!(error instanceof RequestError) || error.kind !== 'unauthenticated') throw error;
      throw invalidAt('current', 'This password is wrong.');
    });
    const passwordHash = await hashPassword(change.password);
    await this.database.$transaction(async (transaction) => {
      await transaction.account.update({ where: { id }, data: { passwordHash } });
      await transaction.link.deleteMany({ where: { accountId: id } });
      await transaction.token.deleteMany({
        where: { accountId: id, kind: 'session', hash: { not: sha256(ownToken) } },
      });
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
  passwordHash: { not: null },
  disabledAt: null,
} as const;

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

function view({ id, name, email, role, passwordHash, disabledAt }: Account): AccountView {
  const status = disabledAt ? 'disabled' : passwordHash === null ? 'invited' : 'active';
  return { id, name, email, role, status };
}
