import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { AuditService, type Caller, changedFields } from '#accounts';
import { CourseService, isoOrNull, lockRoster } from '#courses';
import {
  Database,
  OutboundClient,
  RequestError,
  type Transaction,
  type WebhookEndpoint,
  invalid,
} from '#platform';
import { type Rotation, SigningSecrets, gracePeriodEnd, rotated } from '../signing-secrets.js';
import { DeliveryQueue } from './delivery-queue.js';
import { HEALTHY } from './retry-policy.js';
import { type EndpointRequest, changeEndpoint, findEndpoint, hostOf } from './stored-endpoint.js';
import {
  type NewWebhook,
  TEST_EVENT,
  WEBHOOK_EVENTS,
  type WebhookChanges,
  type WebhookView,
  type WebhookWithSecret,
} from './webhook.schemas.js';

/**
 * There is a limit because every endpoint adds a row to the transaction that stores each answer.
 */
const MAX_ENDPOINTS = 20;

@Injectable()
export class WebhookService {
  constructor(
    private readonly database: Database,
    private readonly courses: CourseService,
    private readonly audit: AuditService,
    private readonly secrets: SigningSecrets,
    private readonly client: OutboundClient,
    private readonly queue: DeliveryQueue,
  ) {}

  async create(caller: Caller, courseId: string, given: NewWebhook): Promise<WebhookWithSecret> {
    await this.courses.get(caller, courseId);
    const { url } = given;
    await this.checkUrl(url);
    const id = uuid();
    const events = inOrder(given.events ?? WEBHOOK_EVENTS);
    const { plain, sealed } = await this.secrets.make(id);
    const created = await this.database.$transaction(async (transaction) => {
      // The roster's lock is a lock on the course's row. Here it keeps two simultaneous requests
      // from together going over the limit.
      await lockRoster(transaction, courseId);
      if ((await transaction.webhookEndpoint.count({ where: { courseId } })) >= MAX_ENDPOINTS) {
        const message = `A course can have ${MAX_ENDPOINTS} endpoints. Delete one first.`;
        throw new RequestError('conflict', 'too-many-webhooks', message);
      }
      const data = { id, courseId, url, events, secret: sealed };
      const endpoint = await transaction.webhookEndpoint.create({ data });
      await this.recordAudit(transaction, caller, endpoint, 'created', { events });
      return endpoint;
    });
    return { ...(await this.view(created)), secret: plain };
  }

  async list(caller: Caller, courseId: string): Promise<WebhookView[]> {
    await this.courses.get(caller, courseId);
    const rows = await this.database.webhookEndpoint.findMany({
      where: { courseId },
      orderBy: { id: 'asc' },
    });
    const views = [];
    for (const row of rows) views.push(await this.view(row));
    return views;
  }

  async get(request: EndpointRequest): Promise<WebhookView> {
    return this.view(await findEndpoint(this.database, request));
  }

  /**
   * Changing the URL, or turning the endpoint back on, clears its failures and retries its events
   * now.
   */
  async edit(request: EndpointRequest, given: WebhookChanges): Promise<WebhookView> {
    const { caller, id } = request;
    const { url, enabled } = given;
    const events = given.events && inOrder(given.events);
    const stored = await findEndpoint(this.database, request);
    if (url !== undefined && url !== stored.url) await this.checkUrl(url);

    const edited = await changeEndpoint(this.database, request, async (transaction, before) => {
      const changes = changedFields(
        { ...before, enabled: before.disabledBy === null },
        { url, events, enabled },
      );
      if (Object.keys(changes).length === 0) return before;
      const startsAfresh = changes.url !== undefined || changes.enabled?.to === true;
      const disabledBy = changes.enabled && (enabled ? null : 'instructor');
      const after = await transaction.webhookEndpoint.update({
        where: { id },
        data: { url, events, disabledBy, ...(startsAfresh && HEALTHY) },
      });
      if (startsAfresh) {
        await transaction.webhookDelivery.updateMany({
          where: { endpointId: id, status: 'pending', tries: { gt: 0 } },
          data: { tries: 0, dueAt: new Date() },
        });
      }
      if (changes.url) changes.url = { from: hostOf(before), to: hostOf(after) };
      const verb = !changes.enabled ? 'edited' : enabled ? 'enabled' : 'disabled';
      await this.recordAudit(transaction, caller, after, verb, { changes });
      return after;
    });
    void this.queue.requestDelivery(id);
    return this.view(edited);
  }

  async rotate(request: EndpointRequest, rotation: Rotation): Promise<WebhookWithSecret> {
    const { caller, id } = request;
    await findEndpoint(this.database, request);
    const { plain, sealed } = await this.secrets.make(id);
    const after = await changeEndpoint(this.database, request, async (transaction, before) => {
      await this.recordAudit(transaction, caller, before, 'secret_rotated', rotation);
      return transaction.webhookEndpoint.update({
        where: { id },
        data: rotated(before, sealed, rotation),
      });
    });
    return { ...(await this.view(after)), secret: plain };
  }

  /** Deletes the endpoint, with its log and the events that it has not been sent yet. */
  remove(request: EndpointRequest): Promise<void> {
    return changeEndpoint(this.database, request, async (transaction, endpoint) => {
      await this.recordAudit(transaction, request.caller, endpoint, 'deleted');
      // Delete the events first, which may be slow. Deleting the endpoint blocks every answer that
      // adds an event, so that step must be short.
      await transaction.webhookDelivery.deleteMany({ where: { endpointId: endpoint.id } });
      await transaction.webhookEndpoint.delete({ where: { id: endpoint.id } });
    });
  }

  private async checkUrl(url: string): Promise<void> {
    const message = await this.client.reasonToReject(url);
    if (message) throw invalid([{ path: 'url', code: 'bad-url', message }]);
  }

  private recordAudit(
    transaction: Transaction,
    caller: Caller,
    endpoint: WebhookEndpoint,
    verb: string,
    details?: object,
  ): Promise<void> {
    return this.audit.record(transaction, caller, {
      courseId: endpoint.courseId,
      action: `webhook.${verb}`,
      subjectId: endpoint.id,
      details: { host: hostOf(endpoint), ...details },
    });
  }

  private async view(endpoint: WebhookEndpoint): Promise<WebhookView> {
    const { id, url, events, disabledBy, problem, failingSince, pausedUntil, createdAt } = endpoint;
    const count = (status: 'pending' | 'failed'): Promise<number> =>
      this.database.webhookDelivery.count({
        where: { endpointId: id, status, type: { not: TEST_EVENT } },
      });
    return {
      id,
      url,
      events: inOrder(events),
      enabled: disabledBy === null,
      disabledBy,
      problem,
      failingSince: isoOrNull(failingSince),
      pausedUntil: pausedUntil && pausedUntil > new Date() ? pausedUntil.toISOString() : null,
      previousSecretUntil: gracePeriodEnd(endpoint),
      pending: await count('pending'),
      failed: await count('failed'),
      createdAt: createdAt.toISOString(),
    };
  }
}

function inOrder(events: readonly string[]): WebhookView['events'] {
  return WEBHOOK_EVENTS.filter((event) => events.includes(event));
}
