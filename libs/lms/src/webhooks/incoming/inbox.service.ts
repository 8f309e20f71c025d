import { Injectable } from '@nestjs/common';
import { AuditService, type Caller } from '#accounts';
import { CourseService, lockRoster } from '#courses';
import {
  Database,
  type Page,
  type PageQuery,
  RequestError,
  type WebhookInbox,
  notFound,
  pageArguments,
  toPage,
} from '#platform';
import { type Rotation, SigningSecrets, gracePeriodEnd, rotated } from '../signing-secrets.js';
import type { InboxView, InboxWithSecret, MessageReceipt } from './inbox.schemas.js';
import { type SignedRequest, findSignatureIssue } from './verify.js';

/**
 * A rejection is recorded at most this often, so that a flood of bad requests is not a flood of
 * writes.
 */
const RECORD_REJECTION_INTERVAL_MS = 1_000;

/** A course's incoming endpoint: its secret, and its log. */
@Injectable()
export class InboxService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
    private readonly secrets: SigningSecrets,
  ) {}

  async get(caller: Caller, courseId: string): Promise<Omit<InboxView, 'url'>> {
    await this.courses.get(caller, courseId);
    return view(await this.database.webhookInbox.findUnique({ where: { courseId } }));
  }

  /** Makes a new secret. The first one turns the inbox on, and later ones rotate it. */
  async issueSecret(
    caller: Caller,
    courseId: string,
    rotation: Rotation,
  ): Promise<Omit<InboxWithSecret, 'url'>> {
    await this.courses.get(caller, courseId);
    const { plain, sealed } = await this.secrets.make(courseId);
    return this.database.$transaction(async (transaction) => {
      // The roster's lock is a lock on the course's row. Here it keeps one of two secrets that are
      // issued at once from being lost.
      await lockRoster(transaction, courseId);
      const inboxes = transaction.webhookInbox;
      const before = await inboxes.findUnique({ where: { courseId } });
      const after = before
        ? await inboxes.update({ where: { courseId }, data: rotated(before, sealed, rotation) })
        : await inboxes.create({ data: { courseId, secret: sealed } });
      await this.audit.record(transaction, caller, {
        courseId,
        subjectId: courseId,
        details: before ? rotation : undefined,
        action: `webhook_inbox.${before ? 'secret_rotated' : 'enabled'}`,
      });
      return { ...view(after), secret: plain };
    });
  }

  async remove(caller: Caller, courseId: string): Promise<void> {
    await this.courses.get(caller, courseId);
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.webhookInbox.deleteMany({ where: { courseId } });
      if (count === 0) return;
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'webhook_inbox.disabled',
        subjectId: courseId,
      });
    });
  }

  async receipts(
    caller: Caller,
    courseId: string,
    query: PageQuery,
  ): Promise<Page<MessageReceipt>> {
    await this.courses.get(caller, courseId);
    const rows = await this.database.webhookReceipt.findMany(
      pageArguments({ ...query, order: 'newest' }, { courseId }),
    );
    return toPage(
      query,
      rows.map(({ id, messageId, type, summary, result, receivedAt }) => ({
        id,
        messageId,
        type,
        summary,
        receivedAt: receivedAt.toISOString(),
        status: result === null ? 'refused' : 'applied',
      })),
    );
  }

  /**
   * Checks that the request was recently signed with this course's secret, and returns its message
   * id.
   */
  async authenticate(courseId: string, request: SignedRequest): Promise<string> {
    const inbox = await this.database.webhookInbox.findUnique({ where: { courseId } });
    if (!inbox) throw notFound();
    const rejection = findSignatureIssue(request, await this.secrets.inUse(courseId, inbox));
    if (rejection === undefined) return String(request.headers['webhook-id']);
    if (Date.now() - Number(inbox.rejectedAt) > RECORD_REJECTION_INTERVAL_MS) {
      await this.database.webhookInbox.updateMany({
        where: { courseId },
        data: { rejection, rejectedAt: new Date() },
      });
    }
    throw new RequestError('unauthenticated', 'bad-signature', rejection);
  }
}

function view(inbox: WebhookInbox | null): Omit<InboxView, 'url'> {
  const { rejectedAt, rejection } = inbox ?? {};
  return {
    enabled: inbox !== null,
    previousSecretUntil: inbox && gracePeriodEnd(inbox),
    lastRejection:
      rejectedAt && rejection ? { at: rejectedAt.toISOString(), reason: rejection } : null,
  };
}
