import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { DAY, type Transaction, fromNow, sha256 } from '#platform';

export const lmsCodeSchema = z.object({ code: z.string(), expiresAt: z.iso.datetime() });
export type LmsCode = z.output<typeof lmsCodeSchema>;

/** In hexadecimal, which a double click selects whole and no LMS alters. */
export function randomSecret(): string {
  return randomBytes(20).toString('hex');
}

export async function issueCode(
  transaction: Transaction,
  owner: { courseId?: string; memberId?: string },
): Promise<LmsCode> {
  const code = randomSecret();
  const expiresAt = fromNow(7 * DAY);
  await transaction.ltiCode.create({ data: { ...owner, hash: sha256(code), expiresAt } });
  return { code, expiresAt: expiresAt.toISOString() };
}
