import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { AuditService } from '#accounts';
import {
  Database,
  type Page,
  RequestError,
  type Transaction,
  type WebhookDelivery,
  type WebhookEndpoint,
  notFound,
  pageArguments,
  parseStoredJson,
  toPage,
} from '#platform';
import { DeliveryQueue } from './delivery-queue.js';
import { type EndpointRequest, changeEndpoint, findEndpoint, hostOf } from './stored-endpoint.js';
import {
  type DeliveryQuery,
  type DeliveryView,
  type ReplayQuery,
  type ReplayReport,
  TEST_EVENT,
} from './webhook.schemas.js';

/** A due time that sorts before any backlog, for an event that an instructor is waiting to see. */
const DUE_FIRST = new Date(0);

/** Shows an endpoint's events, and sends them again. A replayed event keeps its id and its body. */
@Injectable()
export class DeliveryLogService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
    private readonly queue: DeliveryQueue,
  ) {}

  async list(request: EndpointRequest, query: DeliveryQuery): Promise<Page<DeliveryView>> {
    const endpoint = await findEndpoint(this.database, request);
    const rows = await this.database.webhookDelivery.findMany(
      pageArguments(
        { ...query, order: 'newest' },
        { endpointId: endpoint.id, status: query.status },
      ),
    );
    return toPage(
      query,
      rows.map((row) => view(row, endpoint)),
    );
  }

  sendTest(request: EndpointRequest): Promise<DeliveryView> {
    const { courseId, id: endpointId } = request;
    const createdAt = new Date();
    const body = JSON.stringify({ type: TEST_EVENT, timestamp: createdAt, data: { courseId } });
    return this.sendNow(request, 'tested', async (transaction, endpoint) => {
      const data = { id: uuid(), endpointId, type: TEST_EVENT, body, dueAt: DUE_FIRST, createdAt };
      return view(await transaction.webhookDelivery.create({ data }), endpoint);
    });
  }

  replay(request: EndpointRequest, id: string): Promise<DeliveryView> {
    return this.sendNow(request, 'replayed', async (transaction, endpoint) => {
      const [row] = await transaction.webhookDelivery.updateManyAndReturn({
        where: { id, endpointId: endpoint.id },
        data: { status: 'pending', tries: 0, dueAt: DUE_FIRST },
      });
      if (!row) throw notFound();
      return view(row, endpoint);
    });
  }

  /**
   * Queues every event that has not been delivered, whether it has failed or is waiting for a
   * retry. With `since`, the delivered events from that time on are sent again too.
   */
  replayAll(request: EndpointRequest, { since }: ReplayQuery): Promise<ReplayReport> {
    const recent = since === undefined ? [] : [{ createdAt: { gte: new Date(since) } }];
    return this.sendNow(request, 'replayed', async (transaction, { id: endpointId }) => {
      const { count } = await transaction.webhookDelivery.updateMany({
        where: {
          endpointId,
          type: { not: TEST_EVENT },
          OR: [{ status: { not: 'delivered' } }, ...recent],
        },
        data: { status: 'pending', tries: 0, dueAt: new Date() },
      });
      return { queued: count };
    });
  }

  /** Queues events at an instructor's request, which also ends any pause of the endpoint. */
  private async sendNow<Result>(
    request: EndpointRequest,
    verb: string,
    enqueue: (transaction: Transaction, endpoint: WebhookEndpoint) => Promise<Result>,
  ): Promise<Result> {
    const { caller, courseId, id } = request;
    const result = await changeEndpoint(this.database, request, async (transaction, before) => {
      if (before.disabledBy !== null) {
        throw new RequestError(
          'conflict',
          'webhook-disabled',
          'This endpoint is off. Turn it on first.',
        );
      }
      await this.audit.record(transaction, caller, {
        courseId,
        action: `webhook.${verb}`,
        subjectId: id,
        details: { host: hostOf(before) },
      });
      const data = { pausedUntil: null };
      return enqueue(
        transaction,
        await transaction.webhookEndpoint.update({ where: { id }, data }),
      );
    });
    void this.queue.requestDelivery(id);
    return result;
  }
}

function view(row: WebhookDelivery, { disabledBy, pausedUntil }: WebhookEndpoint): DeliveryView {
  const { id, type, status, body, dueAt, createdAt } = row;
  const next = new Date(Math.max(+dueAt, +createdAt, Number(pausedUntil)));
  return {
    id,
    type,
    status,
    body,
    createdAt: createdAt.toISOString(),
    nextAttemptAt: status === 'pending' && disabledBy === null ? next.toISOString() : null,
    attempts: parseStoredJson(row.attempts),
  };
}
