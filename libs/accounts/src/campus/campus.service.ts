import { Injectable } from '@nestjs/common';
import {
  type Account,
  Database,
  MINUTE,
  type MemberRow,
  RequestError,
  type Transaction,
  fromNow,
  sha256,
} from '#platform';
import { AuditService } from '../audit.service.js';
import { callerOf } from '../caller.js';
import { proveEmail } from '../prove-email.js';
import { startAddressSession, studentsAt } from '../proven-address.js';
import type { Session } from '../session.service.js';

/** A session that is this young shows that the password was given just now, in this browser. */
const JUST_NOW = 10 * MINUTE;

interface Browser {
  currentSession: string | undefined;
  /** The person has chosen to go on without the unproven account that has their address. */
  skipAccount: boolean;
}

/** Gives someone whose campus has verified their address what the class lists and accounts say. */
@Injectable()
export class CampusService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  signIn(email: string, browser: Browser): Promise<Session> {
    return this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`campus ${email}`}))`;
      const account = await this.staffAccount(transaction, email, browser);
      const proof = { email, provenAt: new Date() };
      if (!account && (await studentsAt(transaction, proof)).length === 0) {
        throw new RequestError(
          'forbidden',
          'not-enrolled',
          `No course or active account here has the address ${email}. Ask your instructor to put that address on the class list.`,
        );
      }
      return startAddressSession(transaction, proof, { accountId: account?.id });
    });
  }

  private async staffAccount(
    transaction: Transaction,
    email: string,
    browser: Browser,
  ): Promise<Account | undefined> {
    // The lock orders this with a new password, role or address, which then ends this session.
    await transaction.$executeRaw`SELECT FROM accounts WHERE email = ${email} ORDER BY id FOR UPDATE`;
    const namesakes = await transaction.account.findMany({ where: { email } });
    const invited = await invitedStaff(transaction, email);
    let account = namesakes.find(({ isEmailProven }) => isEmailProven);
    if (!account && namesakes.length > 0) account = await confirm(transaction, namesakes, browser);
    else if (!account && invited[0]) {
      // Only an administrator or an invitation link gives the right to create courses.
      const data = {
        email,
        name: invited[0].name,
        role: 'assistant',
        isEmailProven: true,
      } as const;
      account = await transaction.account.create({ data });
    }
    if (!account || account.disabledAt) return undefined;
    await this.recordSignIn(transaction, account);
    for (const member of invited) await this.join(transaction, account, member);
    return account;
  }

  private async recordSignIn(transaction: Transaction, account: Account): Promise<void> {
    const { id: accountId, name } = account;
    const data = { campusSignInAt: new Date() };
    await transaction.account.update({ where: { id: accountId }, data });
    if (account.campusSignInAt) return;
    await this.audit.record(
      transaction,
      { role: 'account', accountId, name, mayCreateCourses: false },
      { courseId: null, action: 'campus_account.connected', subjectId: accountId },
    );
  }

  private async join(transaction: Transaction, account: Account, member: MemberRow): Promise<void> {
    const { id, courseId } = member;
    const accountId = account.id;
    if ((await transaction.member.count({ where: { accountId, courseId } })) > 0) return;
    await transaction.link.deleteMany({ where: { memberId: id, purpose: 'invitation' } });
    await transaction.member.update({ where: { id }, data: { accountId } });
    await this.audit.record(transaction, callerOf(member), {
      courseId,
      action: 'invitation.accepted',
      subjectId: id,
    });
  }
}

/**
 * The staff with this address who have yet to join. Without an open invitation, that leaves out
 * those whose invitation was revoked, and those whose rights rest on an LMS.
 */
async function invitedStaff(transaction: Transaction, email: string): Promise<MemberRow[]> {
  const found = await transaction.$queryRaw<{ id: string }[]>`
    SELECT id FROM members WHERE lower(email) = ${email} AND role <> 'student' ORDER BY id FOR NO KEY UPDATE`;
  return transaction.member.findMany({
    where: {
      id: { in: found.map(({ id }) => id) },
      accountId: null,
      droppedAt: null,
      course: { isDemo: false },
      OR: [
        { links: { some: { purpose: 'invitation', expiresAt: { gt: new Date() } } } },
        { linksRevokedAt: null, ltiUsers: { none: {} } },
      ],
    },
    orderBy: { id: 'asc' },
  });
}

/**
 * Whoever opened its invitation knows an unproven account's password, and that may be someone else.
 * So the campus opens such an account only for a person who has also just given that password.
 */
async function confirm(
  transaction: Transaction,
  unproven: Account[],
  { currentSession = '', skipAccount }: Browser,
): Promise<Account | undefined> {
  const enabled = unproven.filter(({ disabledAt }) => !disabledAt);
  if (skipAccount || enabled.length === 0) return undefined;
  const session = await transaction.token.findFirst({
    where: { hash: sha256(currentSession), kind: 'session', createdAt: { gt: fromNow(-JUST_NOW) } },
  });
  const account = enabled.find(({ id }) => id === session?.accountId);
  if (!account) {
    throw new RequestError(
      'conflict',
      'unconfirmed-account',
      `A staff account has your address, ${enabled[0]?.email}. Give its password once, and your campus account will open it from then on.`,
    );
  }
  const { id, role } = account;
  await proveEmail(transaction, id);
  // The accounts that were folded into this one may have had a higher role.
  return transaction.account.update({ where: { id }, data: { role } });
}
