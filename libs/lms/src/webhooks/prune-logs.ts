import { DAY, type Database, fromNow } from '#platform';

const LOG_DAYS = 30;
const UNDELIVERED_DAYS = 180;
/** The most delivered events that are kept for each endpoint. */
const MAX_DELIVERED = 20_000;

/**
 * Deletes old webhook events and rejected messages. Receipts of applied messages are kept for good,
 * because they are what stops the same message from being applied twice.
 */
export async function pruneWebhookLogs(database: Database): Promise<void> {
  const ago = (days: number): Date => fromNow(-days * DAY);
  const deliveries = database.webhookDelivery;
  for (const { id: endpointId } of await database.webhookEndpoint.findMany({
    select: { id: true },
  })) {
    const delivered = { endpointId, status: 'delivered' } as const;
    // For a delivered event, `dueAt` holds the time of delivery.
    await deliveries.deleteMany({ where: { ...delivered, dueAt: { lt: ago(LOG_DAYS) } } });
    const surplus = await deliveries.findFirst({
      where: delivered,
      orderBy: { id: 'desc' },
      skip: MAX_DELIVERED,
      select: { id: true },
    });
    if (surplus) await deliveries.deleteMany({ where: { ...delivered, id: { lte: surplus.id } } });
    await deliveries.deleteMany({
      where: { endpointId, status: { not: 'delivered' }, createdAt: { lt: ago(UNDELIVERED_DAYS) } },
    });
  }
  await database.webhookReceipt.deleteMany({
    where: { result: null, receivedAt: { lt: ago(LOG_DAYS) } },
  });
}
