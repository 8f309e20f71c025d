import { RequestError, type Transaction } from '#platform';
import { type Principal, isMember } from './caller.js';

/** What a credential rests on. Triggers end it with any of its sources; see prisma/sql/credentials.sql. */
export interface Basis {
  sources: string[];
  /** When the rights behind it run out by themselves, if they do. */
  expiresAt: Date | null;
}

interface MakerToken extends Basis {
  isSession: boolean;
  isOfAccount: boolean;
}

/**
 * The basis of anything that this caller issues for staff: their account, their membership, and all
 * that their own token rests on. Signing out ends nothing else, so a session is no source itself,
 * but an API token is.
 *
 * It locks those rows until the transaction ends. So a drop or a new password at the same moment
 * either comes first and makes this throw, or waits and then ends the new credential too.
 */
export async function basisOf(transaction: Transaction, maker: Principal): Promise<Basis> {
  const { accountId, tokenId } = maker;
  if (tokenId === undefined) return { sources: [], expiresAt: null };
  const sources: string[] = [];
  if (accountId !== undefined) {
    const found = await transaction.$executeRaw`
      SELECT FROM accounts WHERE id = ${accountId} AND disabled_at IS NULL FOR SHARE`;
    if (found === 0) throw endedError();
    sources.push(accountId);
  }
  if (isMember(maker)) {
    const found = await transaction.$executeRaw`
      SELECT FROM members
      WHERE id = ${maker.memberId} AND role::text = ${maker.role} AND dropped_at IS NULL FOR SHARE`;
    if (found === 0) throw endedError();
    sources.push(maker.memberId);
  }
  const [token] = await transaction.$queryRaw<MakerToken[]>`
    SELECT sources::text[], expires_at AS "expiresAt", kind = 'session' AS "isSession",
      account_id IS NOT NULL AS "isOfAccount"
    FROM tokens WHERE id = ${tokenId} FOR KEY SHARE`;
  if (!token) throw endedError();
  return {
    sources: [...new Set([...sources, ...token.sources, ...(token.isSession ? [] : [tokenId])])],
    // An account's rights go on after its session. Those from a launch are known to hold only for
    // as long as the session that it gave.
    expiresAt: token.isSession && token.isOfAccount ? null : token.expiresAt,
  };
}

/** The usual expiry of a credential, or that of its basis if that comes sooner. */
export function expiryWithin({ expiresAt }: Partial<Basis>, usual: Date): Date {
  return expiresAt && expiresAt < usual ? expiresAt : usual;
}

function endedError(): RequestError {
  return new RequestError(
    'unauthenticated',
    'bad-token',
    'Your rights have just changed. Sign in again.',
  );
}
