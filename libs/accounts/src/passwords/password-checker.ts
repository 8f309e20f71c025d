import { Injectable } from '@nestjs/common';
import {
  type Account,
  DAY,
  Database,
  RequestError,
  RateLimitError,
  type Transaction,
  fromNow,
  sha256,
} from '#platform';
import { findHash, hashPassword } from './password-hash.js';

const FREE_TRIES = 5;
const FIRST_WAIT_SECONDS = 15;
const LONGEST_WAIT_SECONDS = 900;

/**
 * Checks passwords, and slows down guessing. Tries are counted by email and not by IP address,
 * because a whole campus may share one address.
 */
@Injectable()
export class PasswordChecker {
  constructor(private readonly database: Database) {}

  async check(email: string, password: string): Promise<Account> {
    const account = await this.find(email, password);
    if (!account) throw wrongPasswordError();
    return account;
  }

  /** Several accounts can have one address if it is unproven. The password says which is meant. */
  async find(email: string, password: string, onlyId?: string): Promise<Account | undefined> {
    await this.countTry(email);
    const accounts = await this.database.account.findMany({
      where: { id: onlyId, email, disabledAt: null },
      orderBy: [{ isEmailProven: 'desc' }, { id: 'asc' }],
    });
    const hash = await findHash(
      password,
      accounts.flatMap((one) => one.passwordHash ?? []),
    );
    const account = accounts.find(({ passwordHash }) => passwordHash === hash);
    if (account) await forgiveWrongTries(this.database, account);
    return account;
  }

  /** Hashes a new password for an account with this address. */
  async hash(email: string, password: string): Promise<string> {
    const namesake = await this.database.account.findFirst({
      where: { email, passwordHash: { not: null } },
    });
    return hashPassword(password, namesake?.passwordHash);
  }

  /**
   * Counts a try, or throws if it is too soon for another. This happens before the password is
   * checked, so that sending many guesses at once does not get around the limit.
   */
  private async countTry(email: string): Promise<void> {
    const key = sha256(email);
    const now = new Date();
    await this.database.passwordThrottle.deleteMany({
      where: { nextTryAt: { lt: fromNow(-DAY) } },
    });
    const counted = await this.database.$executeRaw`
      INSERT INTO password_throttles AS t (key, tries, next_try_at) VALUES (${key}, 1, ${now})
      ON CONFLICT (key) DO UPDATE SET tries = t.tries + 1,
        next_try_at = EXCLUDED.next_try_at + make_interval(secs => LEAST(${LONGEST_WAIT_SECONDS},
          CASE WHEN t.tries + 1 < ${FREE_TRIES} THEN 0
          ELSE ${FIRST_WAIT_SECONDS} * 2 ^ LEAST(t.tries + 1 - ${FREE_TRIES}, 20) END))
      WHERE t.tries < ${FREE_TRIES} OR t.next_try_at <= EXCLUDED.next_try_at`;
    if (counted > 0) return;

    const throttle = await this.database.passwordThrottle.findUnique({ where: { key } });
    const seconds = Math.max(
      1,
      Math.ceil((Number(throttle?.nextTryAt ?? now) - Date.now()) / 1000),
    );
    throw new RateLimitError(`Too many wrong passwords. Try again in ${seconds} seconds.`, seconds);
  }
}

export function wrongPasswordError(): RequestError {
  return new RequestError('unauthenticated', 'bad-password', 'The email or the password is wrong.');
}

/**
 * Keeps the password that was just checked from changing until the transaction ends, so that a
 * session which is started with it cannot outlive it.
 */
export async function holdPassword(transaction: Transaction, account: Account): Promise<void> {
  const found = await transaction.$executeRaw`
    SELECT FROM accounts WHERE id = ${account.id} AND password_hash = ${account.passwordHash}
    FOR NO KEY UPDATE`;
  if (found === 0) throw wrongPasswordError();
}

/**
 * Sets a password, which ends the account's credentials. The old one is taken away first, because
 * the same password with the same salt would look like no change.
 */
export async function storePassword(
  transaction: Transaction,
  id: string,
  passwordHash: string,
): Promise<void> {
  await transaction.account.update({ where: { id }, data: { passwordHash: null } });
  await transaction.account.update({ where: { id }, data: { passwordHash } });
}

/**
 * Ends the wait for an account's address, unless the account is unproven and shares it. Its holder
 * could otherwise guess the other account's password without limit, by signing in between guesses.
 */
export async function forgiveWrongTries(
  database: Transaction,
  { email, isEmailProven }: Account,
): Promise<void> {
  if (isEmailProven || (await database.account.count({ where: { email } })) === 1) {
    await resetPasswordThrottle(database, email);
  }
}

export async function resetPasswordThrottle(database: Transaction, email: string): Promise<void> {
  await database.passwordThrottle.deleteMany({ where: { key: sha256(email) } });
}
