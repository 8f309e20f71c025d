import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import {
  DAY,
  Database,
  HOUR,
  MINUTE,
  type MailSettings,
  type Prisma,
  SECOND,
  Settings,
  fromNow,
  throttledWarning,
} from '#platform';
import { linkUrl } from '../links/store-link.js';
import { newSecret } from '../secrets.js';
import { writeLetter } from './letters.js';
import { LostLinkService } from './lost-link.service.js';
import { MailQueue } from './mail-queue.js';
import { type SendFailure, SmtpClient } from './smtp-client.js';

const RETRY_WAITS = [5 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR];
/** If a worker dies while it sends a mail, another one tries again after this. */
const LEASE = 2 * MINUTE;
/** How long mail that is on no course's list stays on the administrator's. */
const KEPT = 7 * DAY;
const CANCELLED = 'It was not sent, because its link was revoked or ran out first.';

const include = { link: { include: { member: { include: { course: true } } } } } as const;
type DueMail = Prisma.MailGetPayload<{ include: typeof include }>;

@Injectable()
export class MailSender implements OnModuleDestroy {
  private readonly warn = throttledWarning(new Logger(MailSender.name));
  private readonly stopping = new AbortController();
  private readonly settings: MailSettings;
  private readonly smtp: SmtpClient;

  constructor(
    private readonly database: Database,
    private readonly lostLinks: LostLinkService,
    private readonly queue: MailQueue,
    { mail }: Settings,
  ) {
    if (!mail) throw new Error('The mail sender must be started only with SMTP_URL set.');
    this.settings = mail;
    this.smtp = new SmtpClient(mail);
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  async requeueUnfinished(): Promise<void> {
    await this.lostLinks.answerRequests();
    if (await this.nextDue()) await this.queue.requestSending();
  }

  /** Sends at an even pace, so that a lost link waits for one message and not for a whole class. */
  async sendDueMail(): Promise<void> {
    const { signal } = this.stopping;
    for (;;) {
      const { _max: last } = await this.database.mail.aggregate({ _max: { triedAt: true } });
      const gap = MINUTE / this.settings.perMinute;
      const wait = Math.min(gap, Number(last.triedAt) + gap - Date.now());
      if (wait > 0) await delay(wait, undefined, { signal }).catch(() => undefined);
      const mail = !signal.aborted && (await this.nextDue());
      if (!mail) return;
      await this.attempt(mail);
    }
  }

  async prune(): Promise<void> {
    await this.lostLinks.forgetOldRequests();
    await this.database.link.deleteMany({
      where: { provesEmail: { not: null }, expiresAt: { lt: new Date() } },
    });
    await this.database.token.deleteMany({
      where: { provenEmail: { not: null }, expiresAt: { lt: new Date() } },
    });
    await this.database.mail.deleteMany({
      where: { memberId: null, createdAt: { lt: fromNow(-KEPT) } },
    });
  }

  private nextDue(): Promise<DueMail | null> {
    return this.database.mail.findFirst({
      where: { nextTryAt: { lte: new Date() } },
      orderBy: [{ isBulk: 'asc' }, { nextTryAt: 'asc' }],
      include,
    });
  }

  private async attempt(mail: DueMail): Promise<void> {
    const { id, tries, link } = mail;
    const record = (data: Prisma.MailUpdateManyMutationInput): Promise<unknown> =>
      this.database.mail.updateMany({ where: { id }, data });
    const claimed = await this.database.mail.updateMany({
      where: { id, tries },
      data: { tries: tries + 1, triedAt: new Date(), nextTryAt: fromNow(LEASE) },
    });
    if (claimed.count === 0) return;

    const url = await this.giveSecret(mail);
    if (!link || !url) {
      await record({ status: 'failed', problem: CANCELLED, nextTryAt: null });
      return;
    }
    const lifetime = link.expiresAt ? Number(link.expiresAt) - Date.now() : undefined;
    const course = link.member?.course.name;
    const failure = await this.smtp.send(writeLetter({ ...mail, course, url, lifetime }));
    if (failure) this.warn(`Could not send mail: ${failure.cause}`);
    const outcome = outcomeOf(failure, tries);
    // A server that refused the mail has still seen its link.
    if (outcome.status === 'failed')
      await this.database.link.deleteMany({ where: { id: link.id } });
    await record(outcome);
  }

  /**
   * Gives the mail's link a new secret, and returns its URL. Only the hash is stored, so the secret
   * is never in the database or the queue. Undefined if the link has ended.
   */
  private async giveSecret({ link, baseUrl }: DueMail): Promise<string | undefined> {
    if (!link || link.member?.droppedAt || link.member?.course.isDemo) return undefined;
    if (link.expiresAt && link.expiresAt <= new Date()) return undefined;
    const { secret, hash } = newSecret('stl');
    const { count } = await this.database.link.updateMany({
      where: { id: link.id },
      data: { hash },
    });
    return count > 0 ? linkUrl(baseUrl, secret) : undefined;
  }
}

function outcomeOf(
  failure: SendFailure | undefined,
  earlierTries: number,
): Prisma.MailUpdateManyMutationInput {
  if (!failure) return { status: 'sent', problem: null, nextTryAt: null };
  const { problem, isFinal } = failure;
  const wait = isFinal ? undefined : RETRY_WAITS[earlierTries];
  return wait
    ? { problem, nextTryAt: fromNow(wait) }
    : { status: 'failed', problem, nextTryAt: null };
}
