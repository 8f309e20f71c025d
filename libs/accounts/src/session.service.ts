import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { DAY, Database, type Transaction, fromNow, lineSchema, sha256 } from '#platform';
import { type Basis, expiryWithin } from './basis.js';
import { PasswordChecker, holdPassword } from './passwords/password-checker.js';
import { typedPasswordSchema } from './passwords/password-hash.js';
import { newSecret } from './secrets.js';

export const SESSION_DAYS = 14;

export const credentialsSchema = z.strictObject({
  email: lineSchema(254).toLowerCase(),
  password: typedPasswordSchema,
});
export type Credentials = z.output<typeof credentialsSchema>;

export interface Session {
  token: string;
  expiresAt: Date;
}

/**
 * Starts a session. One that is owned by a member works only in that member's course, even if the
 * same person also has an account.
 */
export async function startSession(
  database: Transaction,
  owner: { accountId: string } | { memberId: string },
  { days = SESSION_DAYS, ...basis }: { days?: number } & Partial<Basis> = {},
): Promise<Session> {
  const { secret, hash } = newSecret('sts');
  const expiresAt = expiryWithin(basis, fromNow(days * DAY));
  const kind = 'session';
  await database.token.deleteMany({ where: { ...owner, kind, expiresAt: { lte: new Date() } } });
  await database.token.create({
    data: { ...owner, kind, hash, expiresAt, sources: basis.sources },
  });
  return { token: secret, expiresAt };
}

/**
 * The token that a page must send along with the session cookie. It is derived from the session
 * token, so another site cannot work it out.
 */
export function csrfTokenOf(sessionToken: string): string {
  return sha256(`csrf ${sessionToken}`);
}

@Injectable()
export class SessionService {
  constructor(
    private readonly database: Database,
    private readonly passwords: PasswordChecker,
  ) {}

  async signIn({ email, password }: Credentials): Promise<Session> {
    const account = await this.passwords.check(email, password);
    return this.database.$transaction(async (transaction) => {
      await holdPassword(transaction, account);
      return startSession(transaction, { accountId: account.id });
    });
  }

  async signOut(token: string): Promise<void> {
    await this.database.token.deleteMany({ where: { hash: sha256(token), kind: 'session' } });
  }
}
