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
import { addressLetter, writeLetter } from './letters.js';
import { LostLinkService } from './lost-link.service.js';
import { MailQueue } from './mail-queue.js';
import { type Letter, type SendFailure, SmtpClient } from './smtp-client.js';

const RETRY_WAITS = [5 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 2 * HOUR, 4 * HOUR];
/** If a worker dies while it sends a mail, another one tries again after this. */
const LEASE = 2 * MINUTE;
/** How long mail that is on no course's list stays on the administrator's. */
const KEPT = 7 * DAY;
const CANCELLED = 'It was not sent, because its link was revoked or ran out first.';

const ARCHIVED = 'It was not sent, because its course was archived first.';
const NOTICE_CANCELLED = 'It was not sent, because the student was dropped first.';

const withCourse = { include: { course: true } } as const;
const include = { link: { include: { member: withCourse } }, recipient: withCourse } as const;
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

    const letter = await this.letterOf(mail);
    if (typeof letter === 'string') {
      await record({ status: 'failed', problem: letter, nextTryAt: null });
      return;
    }
    const failure = await this.smtp.send(letter);
    if (failure) this.warn(`Could not send mail: ${failure.cause}`);
    const outcome = outcomeOf(failure, tries);
    // A server that refused the mail has still seen its link.
    if (link && outcome.status === 'failed')
      await this.database.link.deleteMany({ where: { id: link.id } });
    await record(outcome);
  }

  /** Returns the letter, or the reason why it is not to be sent any more. */
  private async letterOf(mail: DueMail): Promise<Letter | string> {
    const { link, recipient, subject, text } = mail;
    if ((recipient ?? link?.member)?.course.archivedAt) return ARCHIVED;
    if (subject !== null && text !== null) {
      return recipient?.droppedAt ? NOTICE_CANCELLED : addressLetter(mail, subject, text);
    }
    const url = await this.giveSecret(mail);
    if (!link || !url) return CANCELLED;
    const lifetime = link.expiresAt ? Number(link.expiresAt) - Date.now() : undefined;
    return writeLetter({ ...mail, course: link.member?.course.name, url, lifetime });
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
