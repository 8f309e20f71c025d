import { Injectable } from '@nestjs/common';
import { changedFields } from '#accounts';
import {
  Database,
  type DeliveryStatus,
  type WebhookDelivery,
  type WebhookEndpoint,
  parseStoredJson,
} from '#platform';
import type { FinishedAttempt } from './attempt.js';
import { type EndpointHealth, healthAfter, retryAt } from './retry-policy.js';
import { type DeliveryAttempt, TEST_EVENT } from './webhook.schemas.js';

const MAX_LOGGED_ATTEMPTS = 20;

/**
 * The queries for delivering webhooks. No transaction stays open while a receiver is being called.
 */
@Injectable()
export class Outbox {
  constructor(private readonly database: Database) {}

  async endpointsWithWork(): Promise<string[]> {
    const now = new Date();
    // The LIMIT keeps this to one index probe for each endpoint, however long the backlogs are.
    const rows = await this.database.$queryRaw<{ id: string }[]>`
      SELECT e.id FROM webhook_endpoints e, LATERAL (
        SELECT FROM webhook_deliveries
        WHERE endpoint_id = e.id AND status = 'pending' AND due_at <= ${now} ORDER BY due_at LIMIT 1
      ) due
      WHERE e.disabled_by IS NULL AND (e.paused_until <= ${now}) IS NOT FALSE
        AND e.course_id NOT IN (SELECT id FROM courses WHERE archived_at IS NOT NULL)`;
    return rows.map(({ id }) => id);
  }

  due(endpointId: string, take: number, excludedIds: string[]): Promise<WebhookDelivery[]> {
    return this.database.webhookDelivery.findMany({
      where: {
        endpointId,
        endpoint: { course: { archivedAt: null } },
        status: 'pending',
        dueAt: { lte: new Date() },
        id: { notIn: excludedIds },
      },
      orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
      take,
    });
  }

  /** Stores how attempts went, and returns the endpoint as it then is. Null if it has been deleted. */
  async record(endpointId: string, ended: FinishedAttempt[]): Promise<WebhookEndpoint | null> {
    if (ended.length > 0) await this.storeAttempts(endpointId, ended);
    const endpoint = await this.database.webhookEndpoint.findUnique({ where: { id: endpointId } });
    if (!endpoint) return null;
    const { url, disabledBy } = endpoint;
    // If the URL was changed during an attempt, its result says nothing about the new URL's health.
    const health = ended
      .filter((one) => one.url === url)
      .reduce<EndpointHealth>(healthAfter, endpoint);
    if (Object.keys(changedFields<EndpointHealth>(endpoint, health)).length > 0) {
      await this.database.webhookEndpoint.updateMany({
        where: { id: endpointId, url, disabledBy },
        data: health,
      });
    }
    return { ...endpoint, ...health };
  }

  /** Shows staff an error on our side. It does not count as an attempt for any event. */
  async recordError(id: string, problem: string): Promise<void> {
    await this.database.webhookEndpoint.updateMany({ where: { id }, data: { problem } });
  }

  /**
   * Stores each attempt on its event, unless the event was replayed or finished in the meantime. It
   * locks the endpoint before the events, in the same order as an instructor's edit, so that the
   * two cannot deadlock.
   */
  private async storeAttempts(endpointId: string, ended: FinishedAttempt[]): Promise<void> {
    // The ids are passed separately too. The planner cannot see into the JSON, and would otherwise
    // scan the whole table.
    const ids = ended.map(({ delivery }) => delivery.id);
    await this.database.$executeRaw`
      UPDATE webhook_deliveries d
      SET status = n.status, tries = n.tries, due_at = n."dueAt", attempts = n.attempts
      FROM json_to_recordset(${JSON.stringify(ended.map(deliveryAfter))}::json)
        AS n (id uuid, status delivery_status, tries int, "dueAt" timestamp, attempts text)
      WHERE d.id = n.id AND d.id = ANY(${ids}::uuid[])
        AND (d.status, d.tries + 1) IS NOT DISTINCT FROM ('pending', n.tries)
        AND EXISTS (SELECT FROM webhook_endpoints WHERE id = ${endpointId} FOR SHARE)`;
  }
}

function deliveryAfter(
  ended: FinishedAttempt,
): Pick<WebhookDelivery, 'id' | 'status' | 'tries' | 'dueAt' | 'attempts'> {
  const { delivery, status, problem, startedAt, endedAt } = ended;
  const tries = delivery.tries + 1;
  const retry =
    problem !== null && delivery.type !== TEST_EVENT ? retryAt(tries, ended) : undefined;
  const failure: DeliveryStatus = retry ? 'pending' : 'failed';
  const attempts: DeliveryAttempt[] = [
    ...parseStoredJson<DeliveryAttempt[]>(delivery.attempts),
    { at: startedAt.toISOString(), status, problem, milliseconds: +endedAt - +startedAt },
  ];
  return {
    id: delivery.id,
    tries,
    dueAt: retry ?? endedAt,
    status: problem === null ? 'delivered' : failure,
    attempts: JSON.stringify(attempts.slice(-MAX_LOGGED_ATTEMPTS)),
  };
}
