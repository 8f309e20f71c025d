import { Injectable } from '@nestjs/common';
import { AuditService, type Principal, changedFields } from '#accounts';
import {
  Database,
  OutboundClient,
  type Prisma,
  RequestError,
  type Transaction,
  invalid,
  isDuplicate,
  notFound,
} from '#platform';
import { learnsDeployments, sharesClientId } from './deployments.js';
import type { NewPlatform, PlatformChanges, PlatformView } from './platform.schemas.js';

const include = { _count: { select: { contexts: true } } } as const;
type Row = Prisma.LtiPlatformGetPayload<{ include: typeof include }>;

/**
 * Manages the registered LMSs. "Platform" is LTI's word for an LMS, and has nothing to do with
 * `#platform`.
 */
@Injectable()
export class PlatformService {
  constructor(
    private readonly database: Database,
    private readonly outbound: OutboundClient,
    private readonly audit: AuditService,
  ) {}

  async list(): Promise<PlatformView[]> {
    return (await this.database.ltiPlatform.findMany({ include, orderBy: { id: 'asc' } })).map(
      view,
    );
  }

  async create(
    actor: Principal,
    { enabled, ...given }: NewPlatform & { family?: string; caution?: string },
  ): Promise<PlatformView> {
    await this.assertCallable(given);
    const { deploymentIds = [], readsOurKeySet = false } = given;
    const data = {
      ...given,
      deploymentIds,
      learnsDeployments: given.learnsDeployments ?? deploymentIds.length === 0,
      readsOurKeySet,
      isEnabled: enabled,
    };
    return this.changeWithAudit(actor, 'registered', (transaction) =>
      transaction.ltiPlatform.create({ data, include }),
    );
  }

  async edit(actor: Principal, id: string, changes: PlatformChanges): Promise<PlatformView> {
    const before = await this.find(id);
    await this.assertCallable(changes);
    const { enabled, ...given } = changes;
    const data = { ...given, isEnabled: enabled, caution: enabled ? null : undefined };
    return this.changeWithAudit(
      actor,
      'edited',
      (transaction) => transaction.ltiPlatform.update({ where: { id }, data, include }),
      { changes: changedFields(before, changes) },
    );
  }

  /** Removes an LMS and unlinks its sections. Courses, members and their work are kept. */
  async remove(actor: Principal, id: string): Promise<void> {
    await this.find(id);
    await this.changeWithAudit(actor, 'removed', (transaction) =>
      transaction.ltiPlatform.delete({ where: { id }, include }),
    );
  }

  /**
   * Checks that we may call the LMS's URLs. The authorization URL is opened by browsers and not by
   * us, but it must follow the same rules.
   */
  async assertCallable(platform: PlatformChanges): Promise<void> {
    const issues = [];
    for (const path of ['authorizationUrl', 'tokenUrl', 'keySetUrl'] as const) {
      const message = platform[path] && (await this.outbound.reasonToReject(platform[path]));
      if (message) issues.push({ path, code: 'not-allowed', message });
    }
    if (issues.length > 0) throw invalid(issues);
  }

  private async find(id: string): Promise<PlatformView> {
    const row = await this.database.ltiPlatform.findUnique({ where: { id }, include });
    if (!row) throw notFound();
    return view(row);
  }

  private async changeWithAudit(
    actor: Principal,
    verb: string,
    write: (transaction: Transaction) => Promise<Row>,
    details?: object,
  ): Promise<PlatformView> {
    try {
      return await this.database.$transaction(async (transaction) => {
        const row = await write(transaction);
        await this.audit.record(transaction, actor, {
          courseId: null,
          action: `lms_platform.${verb}`,
          subjectId: row.id,
          details: { platform: row.name, ...details },
        });
        return view(row);
      });
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      const message = 'An LMS with this issuer and client ID is registered already.';
      throw new RequestError('conflict', 'already-registered', message);
    }
  }
}

function view(row: Row): PlatformView {
  const { id, name, issuer, clientId, authorizationUrl, tokenUrl, tokenAudience, keySetUrl } = row;
  const { deploymentIds, readsOurKeySet, caution } = row;
  return {
    id,
    name,
    issuer,
    clientId,
    authorizationUrl,
    tokenUrl,
    tokenAudience,
    keySetUrl,
    deploymentIds,
    waitingDeploymentIds: row.waitingDeploymentIds.filter((one) => !deploymentIds.includes(one)),
    learnsDeployments: learnsDeployments(row),
    sharesClientId: sharesClientId(row),
    readsOurKeySet,
    caution,
    enabled: row.isEnabled,
    sections: row._count.contexts,
  };
}
