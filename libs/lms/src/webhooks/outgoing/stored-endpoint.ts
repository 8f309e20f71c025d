import { type Caller, assertInCourse } from '#accounts';
import { type Database, type Transaction, type WebhookEndpoint, notFound } from '#platform';

/** Identifies an endpoint, and the caller who wants to read or change it. */
export interface EndpointRequest {
  caller: Caller;
  courseId: string;
  id: string;
}

export async function findEndpoint(
  database: Transaction,
  { caller, courseId, id }: EndpointRequest,
): Promise<WebhookEndpoint> {
  assertInCourse(caller, courseId);
  const endpoint = await database.webhookEndpoint.findFirst({ where: { id, courseId } });
  if (!endpoint) throw notFound();
  return endpoint;
}

/**
 * Runs `change` in a transaction that locks the endpoint's row. The lock does not block new events
 * from being added, so students' answers never wait for it.
 */
export function changeEndpoint<Result>(
  database: Database,
  request: EndpointRequest,
  change: (transaction: Transaction, endpoint: WebhookEndpoint) => Promise<Result>,
): Promise<Result> {
  return database.$transaction(async (transaction) => {
    await transaction.$executeRaw`SELECT FROM webhook_endpoints WHERE id = ${request.id} FOR NO KEY UPDATE`;
    return change(transaction, await findEndpoint(transaction, request));
  });
}

/**
 * Only the host goes into the audit log, which cannot be erased. The rest of a URL often holds a
 * token.
 */
export function hostOf({ url }: { url: string }): string {
  return new URL(url).host;
}
