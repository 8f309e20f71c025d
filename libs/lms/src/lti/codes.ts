import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { type Principal, basisOf, expiryWithin } from '#accounts';
import { DAY, type Transaction, fromNow, sha256 } from '#platform';

export const lmsCodeSchema = z.object({ code: z.string(), expiresAt: z.iso.datetime() });
export type LmsCode = z.output<typeof lmsCodeSchema>;

/**
 * The secret is in hexadecimal, so that a double click selects all of it and no LMS escapes any of
 * it.
 */
export function randomSecret(): string {
  return randomBytes(20).toString('hex');
}

/**
 * Makes a code that works once, within a week. With a course, it is a link code, which connects an
 * LMS course to that one. With no owner, it invites an LMS to register.
 */
export async function issueCode(
  transaction: Transaction,
  maker: Principal,
  owner: { courseId?: string; memberId?: string },
): Promise<LmsCode> {
  const code = randomSecret();
  const basis = await basisOf(transaction, maker);
  const expiresAt = expiryWithin(basis, fromNow(7 * DAY));
  await transaction.ltiCode.create({ data: { ...owner, ...basis, hash: sha256(code), expiresAt } });
  return { code, expiresAt: expiresAt.toISOString() };
}
