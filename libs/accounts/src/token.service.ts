import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { DAY, Database, Settings, fromNow, lineSchema, notFound, numeric } from '#platform';
import { ownAccountId } from './account.service.js';
import { AuditService } from './audit.service.js';
import { basisOf } from './basis.js';
import type { Caller, Principal } from './caller.js';
import { findMember } from './find-member.js';
import { newSecret } from './secrets.js';

export const STARTUP_TOKEN_DAYS = 7;

export const newApiTokenSchema = z.strictObject({
  name: lineSchema(100).describe('What it is for'),
  days: numeric(z.int().min(1).max(3650)).optional().describe('How long it lasts. Unset: for ever'),
});
export type NewApiToken = z.output<typeof newApiTokenSchema>;

export const apiTokenSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    createdAt: z.iso.datetime(),
    expiresAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'ApiToken' });
export type ApiToken = z.output<typeof apiTokenSchema>;

export const memberTokenSchema = z.object({
  token: z.string().describe('Shown only now: its hash is stored'),
  expiresAt: z.iso
    .datetime()
    .nullable()
    .describe('Set for staff if your own rights are known to hold only until then'),
});
export type MemberToken = z.output<typeof memberTokenSchema>;

const select = { id: true, name: true, createdAt: true, expiresAt: true } as const;

/** Makes and revokes API tokens: the operator's, a member's, and an account's own. */
@Injectable()
export class TokenService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly settings: Settings,
  ) {}

  /**
   * Makes the administrator token that is printed at start-up. It expires, because printed text
   * ends up in logs. If STEPMARK_ADMIN_TOKEN is set, no token is made, and those printed earlier
   * are revoked.
   */
  async issueAtStartup(): Promise<string | undefined> {
    const isConfigured = this.settings.adminToken !== undefined;
    await this.database.token.deleteMany({
      where: { kind: 'administrator', expiresAt: isConfigured ? undefined : { lte: new Date() } },
    });
    if (isConfigured) return undefined;

    const { secret, hash } = newSecret('stm');
    await this.database.token.create({
      data: { hash, kind: 'administrator', expiresAt: fromNow(STARTUP_TOKEN_DAYS * DAY) },
    });
    return secret;
  }

  /**
   * A token for staff ends with its maker's rights. One for a student does not, so that a change of
   * instructor does not shut the class out.
   */
  issue(caller: Caller, courseId: string, memberId: string): Promise<MemberToken> {
    const { secret, hash } = newSecret('stm');
    return this.database.$transaction(async (transaction) => {
      const makers = await basisOf(transaction, caller);
      // The lock keeps the member's role as it is read here until the token is stored.
      await transaction.$executeRaw`SELECT FROM members WHERE id = ${memberId} FOR SHARE`;
      const { name, role } = await findMember(transaction, caller, courseId, memberId);
      const basis = role === 'student' ? undefined : makers;
      await transaction.token.create({ data: { hash, kind: 'member', memberId, ...basis } });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'token.issued',
        subjectId: memberId,
        details: { member: name },
      });
      return { token: secret, expiresAt: basis?.expiresAt?.toISOString() ?? null };
    });
  }

  async revokeAll(caller: Caller, courseId: string, memberId: string): Promise<void> {
    const { name } = await findMember(this.database, caller, courseId, memberId);
    await this.database.$transaction(async (transaction) => {
      await transaction.token.deleteMany({ where: { memberId } });
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'tokens.revoked',
        subjectId: memberId,
        details: { member: name },
      });
    });
  }

  /**
   * Makes a token for the caller's own account. It has the account's rights, in all of its courses.
   * It rests on the password alone, so that a script can make its next token and revoke its last.
   */
  issueOwn(
    principal: Principal,
    { name, days }: NewApiToken,
  ): Promise<ApiToken & { token: string }> {
    const accountId = ownAccountId(principal);
    const { secret, hash } = newSecret('stm');
    const expiresAt = days === undefined ? null : fromNow(days * DAY);
    return this.database.$transaction(async (transaction) => {
      // This is called for its locks, which order it with a change of password.
      await basisOf(transaction, principal);
      const data = { hash, kind: 'account', accountId, name, expiresAt } as const;
      const row = await transaction.token.create({ data, select });
      await this.audit.record(transaction, principal, {
        courseId: null,
        action: 'token.issued',
        subjectId: accountId,
        details: { token: name },
      });
      return { ...view(row), token: secret };
    });
  }

  async listOwn(principal: Principal): Promise<ApiToken[]> {
    const where = { kind: 'account', accountId: ownAccountId(principal) } as const;
    return (await this.database.token.findMany({ where, select, orderBy: { id: 'asc' } })).map(
      view,
    );
  }

  async revokeOwn(principal: Principal, id: string): Promise<void> {
    const { accountId } = principal;
    if (accountId === undefined) throw notFound();
    await this.database.$transaction(async (transaction) => {
      const where = { id, kind: 'account', accountId } as const;
      const token = await transaction.token.findFirst({ where, select });
      if (!token) throw notFound();
      await transaction.token.deleteMany({ where });
      await this.audit.record(transaction, principal, {
        courseId: null,
        action: 'tokens.revoked',
        subjectId: accountId,
        details: { token: token.name },
      });
    });
  }
}

function view(row: {
  id: string;
  name: string | null;
  createdAt: Date;
  expiresAt: Date | null;
}): ApiToken {
  return {
    id: row.id,
    name: row.name ?? '',
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt?.toISOString() ?? null,
  };
}
