import { DAY, type LinkPurpose, type Transaction, fromNow } from '#platform';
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

/** Makes a link that works once, in place of the owner's earlier one. */
export async function replaceLink(
  transaction: Transaction,
  purpose: Exclude<LinkPurpose, 'student'>,
  owner: { memberId?: string; accountId?: string },
  baseUrl: string,
): Promise<IssuedLink> {
  const { secret, hash } = newSecret('stl');
  const expiresAt = fromNow(LINK_DAYS * DAY);
  await transaction.link.deleteMany({ where: { purpose, ...owner } });
  await transaction.link.create({ data: { hash, purpose, ...owner, expiresAt } });
  return { url: linkUrl(baseUrl, secret), expiresAt: expiresAt.toISOString() };
}
