import { type Account, DAY, type LinkPurpose, type Transaction, fromNow } from '#platform';
import { type Basis, basisOf, expiryWithin } from '../basis.js';
import type { Principal } from '../caller.js';
import { newSecret } from '../secrets.js';
import type { IssuedLink } from './link.schemas.js';

export const LINK_DAYS = 7;

/**
 * The token goes after the #. Browsers do not send that part to servers, so it stays out of logs,
 * and a mail scanner that fetches the link does not use it up.
 */
export function linkUrl(baseUrl: string, token: string): string {
  return `${baseUrl}/link#${token}`;
}

/**
 * The terms of a link for staff that its maker will pass on by hand. The maker could use it
 * themselves, so it proves the address only if they are an administrator, who could gain nothing.
 */
export async function termsOfLink(
  transaction: Transaction,
  maker: Principal,
  email: string,
): Promise<Basis & { provesEmail?: string }> {
  const provesEmail = maker.role === 'administrator' ? email.toLowerCase() : undefined;
  return { ...(await basisOf(transaction, maker)), provesEmail };
}

/** An instructor may reset only their own assistant, so their link also rests on that membership. */
export async function replaceResetLink(
  transaction: Transaction,
  maker: Principal,
  { id: accountId, email }: Pick<Account, 'id' | 'email'>,
  baseUrl: string,
): Promise<IssuedLink> {
  const terms = await termsOfLink(transaction, maker, email);
  if (maker.role !== 'administrator') {
    const members = await transaction.member.findMany({ where: { accountId } });
    terms.sources.push(...members.map(({ id }) => id));
  }
  return replaceLink(transaction, 'reset', { accountId }, baseUrl, terms);
}

/** Makes a link that works once, in place of the owner's earlier one. */
export async function replaceLink(
  transaction: Transaction,
  purpose: Exclude<LinkPurpose, 'student'>,
  owner: { memberId?: string; accountId?: string },
  baseUrl: string,
  { provesEmail, ...basis }: { provesEmail?: string } & Partial<Basis> = {},
): Promise<IssuedLink> {
  const { secret, hash } = newSecret('stl');
  const expiresAt = expiryWithin(basis, fromNow(LINK_DAYS * DAY));
  await transaction.link.deleteMany({ where: { purpose, ...owner } });
  await transaction.link.create({
    data: { hash, purpose, ...owner, expiresAt, provesEmail, sources: basis.sources },
  });
  return { url: linkUrl(baseUrl, secret), expiresAt: expiresAt.toISOString() };
}
