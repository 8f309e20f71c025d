// A student has no account. What joins their courses is an email address that they have proven, by
// opening a link that was mailed to it or through their campus.
import { DAY, type Transaction, fromNow } from '#platform';
import type { CourseMember } from './caller.js';
import { newSecret } from './secrets.js';
import { SESSION_DAYS, type Session } from './session.service.js';

export interface AddressProof {
  /** In lower case. */
  email: string;
  /** When the link was made, or the campus was asked. */
  provenAt: Date;
}

/** The students that a proof stands for, newest first. It never stands for staff. */
export function studentsAt(
  database: Transaction,
  { email, provenAt }: AddressProof,
): Promise<CourseMember[]> {
  return database.$queryRaw<CourseMember[]>`
    SELECT 'student' AS role, id AS "memberId", course_id AS "courseId", name
    FROM students_at(${email}, ${provenAt}) ORDER BY id DESC`;
}

/** Starts a session that reaches the students with the address, and the account if one is given. */
export async function startAddressSession(
  database: Transaction,
  { email: provenEmail, provenAt }: AddressProof,
  more: { accountId?: string; sources?: string[] } = {},
): Promise<Session> {
  const { secret, hash } = newSecret('sts');
  const expiresAt = fromNow(SESSION_DAYS * DAY);
  await database.token.deleteMany({ where: { provenEmail, expiresAt: { lte: new Date() } } });
  await database.token.create({
    data: { kind: 'session', hash, expiresAt, provenEmail, provenAt, ...more },
  });
  return { token: secret, expiresAt };
}

/** Call it after a student is deleted. It erases their address, unless someone still has it. */
export async function forgetAddress(transaction: Transaction, email: string): Promise<void> {
  const members = await transaction.$queryRaw<unknown[]>`
    SELECT 1 FROM members WHERE lower(email) = ${email} LIMIT 1`;
  if (members.length > 0 || (await transaction.account.count({ where: { email } })) > 0) return;
  await transaction.token.deleteMany({ where: { provenEmail: email } });
  await transaction.mail.deleteMany({ where: { email } });
  await transaction.link.deleteMany({ where: { provesEmail: email } });
  await transaction.linkRequest.deleteMany({ where: { email } });
}
