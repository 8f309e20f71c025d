import { HOUR, type Transaction, fromNow } from '#platform';
import type { ContextRow } from '../rows.js';
import type { Launch } from './read-launch.js';

export function contextKey({
  platformId,
  deploymentId,
  context,
}: Launch): Pick<ContextRow, 'platformId' | 'deploymentId' | 'lmsId'> {
  return { platformId, deploymentId, lmsId: context.id };
}

/** The launch's context, if it is linked, with the addresses of its services as they are now. */
export async function findContext(
  database: Transaction,
  launch: Launch,
): Promise<ContextRow | null> {
  const context = await database.ltiContext.findFirst({ where: contextKey(launch) });
  if (!context) return null;
  const { toolUrl, services } = launch;
  const { lineItemsUrl = context.lineItemsUrl, rosterUrl = context.rosterUrl } = services;
  const { scopes = context.scopes } = services;
  const data = { title: launch.context.title, toolUrl, lineItemsUrl, rosterUrl, scopes };
  const isSame = JSON.stringify({ ...context, ...data }) === JSON.stringify(context);
  if (isSame && context.launchedAt > fromNow(-HOUR)) return context;
  const launchedAt = new Date();
  const syncAt = rosterUrl && !context.syncAt ? launchedAt : undefined;
  return database.ltiContext.update({
    where: { id: context.id },
    data: { ...data, launchedAt, syncAt },
  });
}
