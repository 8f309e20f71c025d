import { Injectable } from '@nestjs/common';
import {
  Database,
  HOUR,
  RateLimitError,
  Settings,
  type Transaction,
  fromNow,
  isMailable,
} from '#platform';
import { studentsAt } from '../proven-address.js';
import { type NewMail, assertMailIsSetUp, queueMails } from './outbox.js';

const REQUESTS_AN_HOUR = 3;
/** Counts all addresses, so that strangers cannot fill the table. */
const ALL_REQUESTS_AN_HOUR = 10_000;
/** A link lasts as long as a request counts, so whoever has to wait has one that works. */
const LIFETIME = HOUR;
const BATCH_SIZE = 200;

/**
 * "Lost your link?". The request only stores the address. Whether anybody has it is looked up
 * later, by the worker, so neither the reply nor the time that it takes can tell.
 */
@Injectable()
export class LostLinkService {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  async request(email: string, baseUrl: string): Promise<void> {
    assertMailIsSetUp(this.settings);
    const recent = { createdAt: { gt: fromNow(-LIFETIME) } };
    await this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`lost ${email}`}))`;
      const earlier = await transaction.linkRequest.findMany({
        where: { email, ...recent },
        orderBy: { createdAt: 'asc' },
      });
      if (earlier.length >= REQUESTS_AN_HOUR) {
        const seconds = Math.ceil((Number(earlier[0]?.createdAt) + LIFETIME - Date.now()) / 1000);
        throw new RateLimitError(
          `A link for this address was asked for ${REQUESTS_AN_HOUR} times in the last hour. Look in your spam folder, or try again in ${Math.ceil(seconds / 60)} minutes.`,
          seconds,
        );
      }
      if ((await transaction.linkRequest.count({ where: recent })) >= ALL_REQUESTS_AN_HOUR) {
        throw new RateLimitError('Too many people have asked for a link. Try again later.', 600);
      }
      await transaction.linkRequest.create({ data: { email, baseUrl, createdAt: new Date() } });
    });
  }

  /** Queues the mail that the open requests call for, which for an unknown address is none. */
  async answerRequests(): Promise<void> {
    const where = { isAnswered: false };
    const open = await this.database.linkRequest.findMany({ where, take: BATCH_SIZE });
    for (const { id, email, baseUrl } of open) {
      await this.database.$transaction(async (transaction) => {
        const data = { isAnswered: true };
        const { count } = await transaction.linkRequest.updateMany({
          where: { id, ...where },
          data,
        });
        if (count === 0 || !isMailable(email)) return;
        const mails = await mailsFor(transaction, email);
        if (mails.length > 0) await queueMails(transaction, mails, baseUrl);
      });
    }
  }

  async forgetOldRequests(): Promise<void> {
    await this.database.linkRequest.deleteMany({
      where: { createdAt: { lt: fromNow(-LIFETIME) }, isAnswered: true },
    });
  }
}

/** Anybody can ask, so these links are added beside earlier ones and replace none. */
async function mailsFor(transaction: Transaction, email: string): Promise<NewMail[]> {
  const expiresAt = fromNow(LIFETIME);
  const mails: NewMail[] = [];
  const [student] = await studentsAt(transaction, { email, provenAt: new Date() });
  if (student) {
    const link = { purpose: 'address', expiresAt } as const;
    mails.push({ purpose: 'sign_in', name: student.name, email, link });
  }
  const account = await transaction.account.findFirst({
    where: { email },
    orderBy: [
      { isEmailProven: 'desc' },
      { disabledAt: { sort: 'desc', nulls: 'first' } },
      { id: 'asc' },
    ],
  });
  if (account && !account.disabledAt) {
    const link = { purpose: 'reset', accountId: account.id, expiresAt } as const;
    mails.push({ purpose: 'reset', name: account.name, email, link });
  }
  return mails;
}
