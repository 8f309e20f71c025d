import { v7 as uuid } from 'uuid';
import {
  type LinkPurpose,
  type MailPurpose,
  type MemberRow,
  type Prisma,
  RequestError,
  type Settings,
  type Transaction,
  isMailable,
} from '#platform';
import { newSecret } from '../secrets.js';

export interface NewMail {
  purpose: MailPurpose;
  name: string;
  email: string;
  /** The member on whose course's list it appears, in place of their earlier mail. */
  memberId?: string;
  /** Mail to a whole class gives way to mail that one person is waiting for. */
  isBulk?: boolean;
  link: Pick<Prisma.LinkCreateManyInput, 'memberId' | 'accountId' | 'sources' | 'expiresAt'> & {
    purpose: LinkPurpose;
  };
}

export function assertMailIsSetUp({ mail }: Settings): void {
  if (mail) return;
  throw new RequestError(
    'conflict',
    'no-mail',
    'This server sends no mail, so links are passed on by hand. Its operator can set SMTP_URL.',
  );
}

/** Returns why nothing can be mailed to this address, or undefined if it can. */
export function addressProblem(email: string): string | undefined {
  if (email === '') return 'There is no email address.';
  return isMailable(email) ? undefined : 'This is not an address that mail can be sent to.';
}

/**
 * Records mail for the worker, and returns the ids. Each link is stored now, so that whatever ends
 * a link also cancels its mail. It has no secret yet: the sender gives it one as the mail leaves.
 */
export async function queueMails(
  transaction: Transaction,
  mails: NewMail[],
  baseUrl: string,
): Promise<string[]> {
  const memberId = { in: mails.flatMap((mail) => mail.memberId ?? []) };
  await transaction.mail.deleteMany({ where: { memberId } });

  const links: Prisma.LinkCreateManyInput[] = [];
  const data = mails.map(({ link, ...given }) => {
    const mail = { ...given, id: uuid(), email: given.email.toLowerCase(), baseUrl };
    const problem = addressProblem(mail.email);
    if (problem) return { ...mail, status: 'failed' as const, problem };
    const linkId = uuid();
    links.push({ ...link, id: linkId, hash: newSecret('stl').hash, provesEmail: mail.email });
    return { ...mail, linkId, nextTryAt: new Date() };
  });
  await transaction.link.createMany({ data: links });
  await transaction.mail.createMany({ data });
  return data.map(({ id }) => id);
}

export interface NewNotice {
  recipient: Pick<MemberRow, 'id' | 'name' | 'email'>;
  subject: string;
  text: string;
}

/** Records mail that carries no secret link, for those who can be mailed, and returns how many. */
export async function queueNotices(
  transaction: Transaction,
  notices: NewNotice[],
  baseUrl: string,
): Promise<number> {
  const { count } = await transaction.mail.createMany({
    data: notices
      .filter(({ recipient }) => !addressProblem(recipient.email))
      .map(({ recipient: { id, name, email }, ...words }) => ({
        ...words,
        purpose: 'notice',
        recipientId: id,
        name,
        email: email.toLowerCase(),
        baseUrl,
        isBulk: true,
        nextTryAt: new Date(),
      })),
  });
  return count;
}
