import { type Database, RequestError } from '#platform';
import type { PlatformRow } from '../rows.js';

/** Anyone who can deploy a shared tool can add to the waiting list, so only the latest are kept. */
const MAX_WAITING = 20;

/**
 * A tool registers with Blackboard once, and every institution can then deploy it under the same
 * issuer and client id. Only the deployment says which institution a launch comes from.
 */
export function sharesClientId({
  issuer,
  family,
}: {
  issuer: string;
  family?: string | null;
}): boolean {
  return URL.parse(issuer)?.hostname === 'blackboard.com' || /^blackboard/.test(family ?? '');
}

export function learnsDeployments(platform: PlatformRow): boolean {
  return platform.learnsDeployments && !sharesClientId(platform);
}

/** Lets a verified launch's deployment in, or puts it on the administrator's waiting list and throws. */
export async function admitDeployment(
  database: Database,
  platform: PlatformRow,
  deploymentId: string,
): Promise<void> {
  const { id, deploymentIds, waitingDeploymentIds } = platform;
  if (deploymentIds.includes(deploymentId)) return;
  if (learnsDeployments(platform)) {
    await database.ltiPlatform.updateMany({
      where: { id, NOT: { deploymentIds: { has: deploymentId } } },
      data: { deploymentIds: { push: deploymentId } },
    });
    return;
  }
  const waiting = [...new Set([...waitingDeploymentIds, deploymentId])].slice(-MAX_WAITING);
  await database.ltiPlatform.updateMany({ where: { id }, data: { waitingDeploymentIds: waiting } });
  const message = `Stepmark's administrator has not listed the deployment "${deploymentId}" for this LMS. They can now approve it under Administration → LMS platforms.`;
  throw new RequestError('forbidden', 'unknown-deployment', message);
}
