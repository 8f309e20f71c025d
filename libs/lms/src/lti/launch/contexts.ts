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

/**
 * Finds the launch's context, which is LTI's word for an LMS course. Returns null if it is not
 * linked to a course here. The stored title and service URLs are updated from the launch.
 */
export async function findContext(
  database: Transaction,
  launch: Launch,
): Promise<ContextRow | null> {
  const context = await database.ltiContext.findFirst({
    where: { ...contextKey(launch), endedAt: null },
  });
  if (!context) return null;
  const { toolUrl, services } = launch;
  const { lineItemsUrl = context.lineItemsUrl, rosterUrl = context.rosterUrl } = services;
  const { scopes = context.scopes } = services;
  const data = { title: launch.context.title, toolUrl, lineItemsUrl, rosterUrl, scopes };
  const isSame = JSON.stringify({ ...context, ...data }) === JSON.stringify(context);
  // Staff often launch just after they have added, copied or edited an activity.
  const isStaff = launch.role !== 'student';
  if (isSame && !isStaff && context.launchedAt > fromNow(-HOUR)) return context;
  const launchedAt = new Date();
  const syncAt = rosterUrl && !context.syncAt ? launchedAt : undefined;
  const searchAt = isStaff || !context.searchAt ? launchedAt : undefined;
  return database.ltiContext.update({
    where: { id: context.id },
    data: { ...data, launchedAt, syncAt, searchAt },
  });
}

/** Has the grade columns of these LMS courses listed, as more of them may now match a set. */
export async function searchForColumns(
  database: Transaction,
  where: { id: string } | { courseId: string },
): Promise<void> {
  await database.ltiContext.updateMany({ where, data: { searchAt: new Date() } });
}
