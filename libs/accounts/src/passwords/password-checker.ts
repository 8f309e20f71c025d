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
import { verifyPassword } from './password-hash.js';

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
    await this.countTry(email);
    const account = await this.database.account.findFirst({ where: { email, disabledAt: null } });
    if (!(await verifyPassword(password, account?.passwordHash ?? null)) || !account) {
      throw new RequestError(
        'unauthenticated',
        'bad-password',
        'The email or the password is wrong.',
      );
    }
    await resetPasswordThrottle(this.database, email);
    return account;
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

export async function resetPasswordThrottle(database: Transaction, email: string): Promise<void> {
  await database.passwordThrottle.deleteMany({ where: { key: sha256(email) } });
}
